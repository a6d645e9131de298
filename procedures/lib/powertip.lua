-- Powertip's "Inspection Specification" table. docs/reference/cosmetics.md says how it was read.
local cosmetics = require("cosmetics")

local powertip = {}

---@param section string
---@param half_dot string
local function sized(section, half_dot)
    local function row(item, class, keys)
        keys.section, keys.class = section .. " item " .. item, class
        return keys
    end

    cosmetics.glass_blemishes()
    blemish("stripped_mask", { text = "Stripped solder mask or visible circuit", off_glass = true })
    blemish("solder_ball", { text = "Solder ball", off_glass = true })
    blemish("moulding_pinhole", { text = "Pinhole in a chip's moulding", off_glass = true })
    blemish("stripped_plating", { text = "Stripped plating on top of the frame", off_glass = true })
    blemish("frame_scratch", { text = "Scratch on top of the frame", off_glass = true })

    rule("missing_dot", row(3, "major", { kinds = "missing_dot", over = half_dot, allowed = 0 }))

    -- A blemish that is at most 0.05 mm wide is a line, and is judged by its length.
    local dirt = "particle scratch clear_spot unclear_spot"
    rule("round_dirt", row(4, "minor", { kinds = dirt, over = "0.4 mm", width_over = "0.05 mm", allowed = 0 }))
    rule("linear_dirt", row(4, "minor", {
        kinds = dirt, length_over = "3.0 mm", width_over = "0.01 mm", width_up_to = "0.05 mm", allowed = 0,
    }))
    rule("small_bubbles", row(4, "minor", { kinds = "bubble", over = "0.4 mm", up_to = "1.0 mm", allowed = 4 }))
    rule("large_bubbles", row(4, "minor", { kinds = "bubble", over = "1.0 mm", allowed = 1 }))

    local mask, ball = "stripped_mask", "solder_ball"
    rule("small_stripped_mask", row(5, "minor", { kinds = mask, over = "0.3 mm", up_to = "1.0 mm", allowed = 3 }))
    rule("large_stripped_mask", row(5, "minor", { kinds = mask, over = "1.0 mm", allowed = 0 }))
    rule("small_solder_balls", row(5, "minor", { kinds = ball, over = "0.2 mm", up_to = "0.4 mm", allowed = 2 }))
    rule("large_solder_balls", row(5, "minor", { kinds = ball, over = "0.4 mm", allowed = 0 }))
    rule("moulding_pinhole", row(6, "minor", { kinds = "moulding_pinhole", over = "0.2 mm", allowed = 0 }))
    rule("stripped_plating", row(7, "minor", { kinds = "stripped_plating", over = "1.0 mm", allowed = 0 }))
    rule("frame_scratch", row(7, "minor", { kinds = "frame_scratch", width_over = "0.06 mm", allowed = 0 }))
end

---@param section string
local function checklist(section)
    local function item(number, group)
        return function(name, class, text)
            check(name, { group = group, text = text, class = class, section = section .. " item " .. number })
        end
    end

    delivery_check("part_number", {
        text = "The part number and variant on the goods are those that were ordered.",
        section = section .. " item 1",
    })
    delivery_check("quantity", {
        text = "The quantity that came is that which was ordered.",
        section = section .. " item 2",
    })
    item(1, "Order")("wrong_part_number", "major", "The part number differs from the order")
    item(2, "Order")("wrong_quantity", "major", "The quantity differs from the order")

    local picture = item(3, "Picture")
    picture("missing_pattern", "major", "Part of a pattern does not show")
    picture("missing_row", "major", "A row does not show")
    picture("missing_column", "major", "A column does not show")
    picture("no_function", "major", "The module does nothing")
    picture("wrong_data", "major", "The module shows the wrong data")

    local lcd = item(4, "Glass")
    lcd("wrong_material", "major", "The material differs from the order")
    lcd("glass_reversed", "major", "The glass is fitted the wrong way round")
    lcd("bezel_reversed", "major", "The bezel is fitted the wrong way round")
    lcd("shadow", "major", "A shadow lies in the viewing area or within 0.5 mm of it")
    lcd("no_film", "minor", "The protective film is missing")
    lcd("rubber_over_bezel", "minor", "Conductive rubber stands out over the bezel")
    lcd("polariser_misplaced", "minor", "The polariser's edge runs into the viewing area")

    local pcb = item(5, "Board")
    pcb("board_burned", "major", "The board is burned")
    pcb("wrong_board", "major", "The board bears the wrong part number")
    pcb("board_illegible", "minor", "A symbol, character or mark cannot be read")
    pcb("particle_in_mask", "minor", "A particle lies between tracks in the solder mask")
    pcb("track_broken", "minor", "A track is peeled off or cracked")
    pcb("track_lifted", "minor", "A track is lifted or exposed")

    local moulding = item(6, "Moulding")
    moulding("moulding_deformed", "major", "The moulding has been pushed out of shape")
    moulding("too_little_epoxy", "minor", "A chip's track or pad is visible")
    moulding("too_much_epoxy", "minor", "The moulding is over 20 mm across or 2.5 mm high")

    local frame = item(7, "Frame")
    frame("frame_fold", "minor", "A tab is not folded past 45° (+10°)")
    frame("frame_rust", "minor", "The top of the frame is rusty or cracked")

    local light = item(8, "Backlight")
    light("backlight_colour", "major", "The backlight has the wrong colour")
    light("backlight_faulty", "major", "The backlight does not work as it should")
    light("led_faulty", "major", "An LED does not work as it should")
    light("backlight_unsoldered", "minor", "Over half of a pin's joint has no solder")
    light("backlight_pin_high", "minor", "A soldered pin is over 2.0 mm high")

    local parts = item(10, "Components")
    parts("component_illegible", "minor", "A component's mark or polarity cannot be read")
    parts("component_floating", "minor", "A component floats over 0.7 mm above the board")
    parts("component_offset", "minor", "A component is off its pad by over a quarter of its width")
    parts("end_joint", "minor", "An end joint is not over half as wide as its termination or pad")
    parts("side_overhang", "minor", "A termination overhangs by over a quarter of its width")
    parts("component_damaged", "minor", "A component is cracked, deformed or burned")
    parts("component_reversed", "minor", "A component's polarity is reversed")
    parts("solder_fillet", "minor", "A fillet reaches the component's body, or is under 0.5 mm high")
end

---The whole table.
---@param section string
---@param half_dot string half of a dot's size
function powertip.inspection(section, half_dot)
    sized(section, half_dot)
    checklist(section)
    cosmetics.damage()
    limit("cosmetic", { max = 0, condition = "cosmetic rules broken", section = section })
end

return powertip
