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

return house
