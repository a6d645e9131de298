-- What this factory asks of every module, whatever its datasheet says.
local house = {}

---@param name string
---@param condition string
---@param section string? the datasheet's, where it makes the same demand
local function no_faults(name, condition, section)
    local origin = not section and "house" or nil
    limit(name, { max = 0, condition = condition, section = section, origin = origin })
end

---What a camera judges of a backlight, if the part has one. docs/reference/camera.md explains each.
local function backlight_by_camera()
    local function house_limit(name, condition, keys)
        keys.condition, keys.origin = condition, "house"
        limit(name, keys)
    end
    house_limit("backlight_level", "of the camera's white", { floor = "1 %" })
    house_limit("backlight_brightness", "of the reference module's", { min = "70 %" })
    house_limit("backlight_x", "as the camera sees it", {})
    house_limit("backlight_y", "as the camera sees it", {})
    house_limit("backlight_colour_shift", "from the reference module's x and y", { max = 0.03 })
    house_limit("evenness", "dimmest zone over brightest", { floor = "35 %" })
    house_limit("backlight_step", "drop from a zone to the next", { max = "20 %" })
end

---The supply's current limit, what is only recorded, and the checks that count faults.
---@param bus Bus
---@param section string? of the datasheet, if it rejects wrong data and missing patterns itself
---@param keys? { write_only: boolean } for a module on a parallel bus that cannot be read
function house.checks(bus, section, keys)
    rating("idd", { max = "50 mA", condition = "the supply's current limit", origin = "house" })
    limit("ambient", { condition = "beside the module", origin = "house" })
    limit("contrast_ratio", { condition = "as the camera sees it, at Vop", origin = "house" })
    backlight_by_camera()
    no_faults("power_up", "shorts at a current-limited power-up")
    if bus ~= "spi" and not (keys and keys.write_only) then -- nothing can be read back over SPI
        no_faults("status", "wrong status bits after reset", section)
        no_faults("ram", "read-back errors at minimum, nominal and maximum VDD", section)
        no_faults("bus_speed", "read-back errors after writing at the datasheet's speed")
        no_faults("instructions", "instructions that do not work, by the status and the RAM")
    end
    no_faults("patterns", "wrong dots in the test patterns", section)
    no_faults("glass_instructions", "instructions that do not work, by the glass")
end

---@class OutlineKeys
---@field length number in mm, as the others are
---@field width number
---@field thickness number the most that it may be, unless it is `nominal`
---@field nominal? boolean the thickness has the tolerance too
---@field tolerance? number of the length and the width, if the datasheet gives one
---@field section string

-- For a datasheet that gives no tolerance of its outline, in mm.
local TOLERANCE = 0.5

---States the outline, which is measured on a few modules of each lot.
---@param keys OutlineKeys
function house.outline(keys)
    local function mm(value)
        return ("%.2f mm"):format(value)
    end
    local tolerance = keys.tolerance or TOLERANCE
    local section = keys.tolerance and keys.section or nil
    local origin = not section and "house" or nil
    local text = keys.nominal and "%.1f × %.1f × %.1f mm" or "%.1f × %.1f mm, and at most %.1f mm thick"
    figure("outline", {
        text = text:format(keys.length, keys.width, keys.thickness), judged_by = "length width thickness",
        section = keys.section,
    })
    delivery_check("length", {
        text = "The module's longer side is as long as its datasheet says.", section = section, origin = origin,
        min = mm(keys.length - tolerance), max = mm(keys.length + tolerance),
    })
    delivery_check("width", {
        text = "The module's shorter side, without any flex, is as long as its datasheet says.",
        section = section, origin = origin, min = mm(keys.width - tolerance), max = mm(keys.width + tolerance),
    })
    delivery_check("thickness", {
        text = "The module, without any pins, is no thicker than its datasheet says.",
        max = mm(keys.thickness + (keys.nominal and tolerance or 0)),
        section = not keys.nominal and keys.section or section, origin = keys.nominal and origin or nil,
    })
end

---States a weight, which is checked to within a tenth on a few modules of each lot.
---@param grams number
---@param section string
function house.weight(grams, section)
    figure("weight", { typ = ("%g g"):format(grams), section = section })
    delivery_check("weight", {
        text = "The module weighs what its datasheet says.", origin = "house",
        min = ("%.1f g"):format(0.9 * grams), max = ("%.1f g"):format(1.1 * grams),
    })
end

---States from where the glass is made to be seen, which is checked on a few modules of each lot.
---@param hour 6|12
---@param section string
function house.viewing_direction(hour, section)
    delivery_check("viewing_direction", {
        text = hour == 6 and "Three powered modules each look clearer from below (6 o'clock) than from above."
            or "Three powered modules each look clearer from above (12 o'clock) than from below.",
        section = section,
    })
end

return house
