-- The whole inspection of a module at room temperature: the electrical test, then the glass.
local electrical = require("electrical")
local optics = require("optics")

local inspection = {}

local ROOM, TOLERANCE = quantity("25 °C"), quantity("5 °C")

local function check_room()
    if not thermometer.fitted() then
        return
    end
    local ambient = thermometer.read()
    measure("ambient", ambient)
    if ambient < ROOM - TOLERANCE or ambient > ROOM + TOLERANCE then
        give_up("the room is at " .. ambient .. ", and Vop is specified at " .. ROOM .. " ± " .. TOLERANCE)
    end
end

---Declares its steps.
function inspection.steps()
    electrical.steps(true)

    -- Vop comes first, so that the patterns are judged at this module's best contrast.
    step("Vop", { measures = { "vop" }, may_measure = { "ambient" } }, function()
        measure("vop", optics.find_vop(check_room))
    end)

    local glass_broken = false
    step("Patterns", { measures = { "patterns" } }, function()
        local wrong, detail, class = glass.inspect({
            "all_on", "all_off", "checker", "checker_inverse", "rows", "columns",
            "border", "left_half", "right_half",
        })
        glass_broken = wrong ~= 0 and class ~= "minor"
        measure("patterns", wrong, detail, class)
        glass.measure_optics()
    end)

    -- Coloration is judged with the backlight on.
    step("Cosmetics", { measures = { "cosmetic" } }, function()
        backlight.on()
        display.show("all_off")
        measure("cosmetic", operator.inspect())
    end)

    -- On a glass that has a major fault already, a wrong picture would prove nothing.
    if part.has("glass_instructions") then
        -- A module that can be read has had its input levels tested with its RAM.
        local levels = part.has("input_high") and not part.has("ram") and "input_high" or nil
        step("Instructions on the glass", { may_measure = { "glass_instructions", levels } }, function()
            if glass_broken then
                return
            end
            local obeys = false
            electrical.at_timing_vdd(function()
                obeys = measure("glass_instructions", glass.check_instructions())
            end)
            if levels and obeys then
                measure("input_high", glass.check_levels())
            end
        end)
    end
end

return inspection
