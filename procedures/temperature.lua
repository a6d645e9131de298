-- Vop at each temperature that the datasheet lists. The module is unpowered while the chamber moves,
-- and the station brings it back to room temperature afterwards, whatever happened.
local electrical = require("electrical")
local optics = require("optics")

local SOAK = quantity("30 min")

electrical.power_up()

for _, point in ipairs(part.vop_points) do
    step("Vop at " .. point.temperature, { measures = { point.measurement } }, function()
        power.off()
        chamber.soak(point.temperature, SOAK)
        power.on(part.vdd.nominal)
        local vop, detail = optics.find_vop()
        chamber.check()
        measure(point.measurement, vop, detail)
    end)
end
