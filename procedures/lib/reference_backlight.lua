-- Measures the backlight of a known good module by camera. At this bench, the backlights of later
-- modules of the part are compared with the latest one that passed.
local reference_backlight = {}

---Declares its steps.
function reference_backlight.steps()
    require("electrical").power_up()

    step("Vop", { measures = { "vop" } }, function()
        measure("vop", require("optics").find_vop())
    end)

    step("Backlight", { measures = { "backlight_level" } }, function()
        glass.measure_optics()
    end)
end

return reference_backlight
