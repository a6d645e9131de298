-- Cosmetic criteria that several parts share. docs/reference/cosmetics.md says how the datasheets were read.
local cosmetics = {}

--- Declares the blemishes that an inspector may see on any glass, so that all parts use the same
--- names.
function cosmetics.glass_blemishes()
    blemish("clear_spot", { text = "Spot or pinhole with a sharp edge" })
    blemish("unclear_spot", { text = "Spot with a blurred edge" })
    blemish("particle", { text = "Dirt, or a bubble inside the glass" })
    blemish("scratch", { text = "Scratch" })
    blemish("bubble", { text = "Bubble in the polariser" })
    blemish("missing_dot", { text = "The part of a dot that does not show" })
end

---Damage that no datasheet lists and nobody would accept.
function cosmetics.damage()
    local function damage(name, text)
        check(name, { group = "Damage", text = text, class = "major", origin = "house" })
    end
    damage("cracked_glass", "The glass is cracked or leaks")
    damage("damaged_contacts", "A pin, pad or the flex is broken or torn")
end

---The "Screen Cosmetic Criteria" table.
---@param section string? the datasheet's; without it these are house rules
---@param dots string the kinds of faulty dot that count as clear spots
local function screen(section, dots)
    local function minor(item, keys)
        keys.class = "minor"
        if section then
            keys.section = section .. " item " .. item
            keys.area = keys.kinds and "active+border"
        else
            keys.origin = "house"
        end
        return keys
    end

    cosmetics.glass_blemishes()
    blemish("stuck_dot", { text = "The part of a dot that always shows" })

    -- Item 3 judges a scratch as a spot; it has a sharp edge, as dirt has.
    local clear, unclear = "clear_spot particle scratch " .. dots, "unclear_spot"
    rule("small_clear_spots", minor("1A", { kinds = clear, over = "0.1 mm", up_to = "0.2 mm", allowed = 6 }))
    rule("medium_clear_spots", minor("1A", { kinds = clear, over = "0.2 mm", up_to = "0.3 mm", allowed = 2 }))
    rule("large_clear_spots", minor("1A", { kinds = clear, over = "0.3 mm", allowed = 0 }))
    rule("small_unclear_spots", minor("1B", { kinds = unclear, over = "0.2 mm", up_to = "0.5 mm", allowed = 6 }))
    rule("medium_unclear_spots", minor("1B", { kinds = unclear, over = "0.5 mm", up_to = "0.7 mm", allowed = 2 }))
    rule("large_unclear_spots", minor("1B", { kinds = unclear, over = "0.7 mm", allowed = 0 }))
    rule("small_bubbles", minor("2", { kinds = "bubble", over = "0.3 mm", up_to = "1.0 mm", allowed = 3 }))
    rule("medium_bubbles", minor("2", { kinds = "bubble", over = "1.0 mm", up_to = "1.5 mm", allowed = 1 }))
    rule("large_bubbles", minor("2", { kinds = "bubble", over = "1.5 mm", allowed = 0 }))
    rule("separation", minor("4", { kinds = clear .. " unclear_spot bubble", apart = "30 mm" }))
    check("glaring_scratch", minor("3", { group = "Glass", text = "A scratch stands out in reflected light" }))
    check("coloration", minor("5", { group = "Glass", text = "The lit viewing area is noticeably discoloured" }))
    cosmetics.damage()

    local origin = not section and "house" or nil
    limit("cosmetic", { max = 0, condition = "cosmetic rules broken", section = section, origin = origin })
end

---For a datasheet that prints the "Screen Cosmetic Criteria" table.
---@param section string
function cosmetics.screen(section)
    screen(section, "missing_dot stuck_dot")
end

---For a datasheet with no criteria: that table, but more than half a faulty dot is major.
---@param half_dot string half of a dot's (width + height) / 2
function cosmetics.house(half_dot)
    screen(nil, "")
    rule("faulty_dot", {
        kinds = "missing_dot stuck_dot", over = half_dot, allowed = 0, class = "major", origin = "house",
    })
end

return cosmetics
