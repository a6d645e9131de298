-- Vop at each temperature that the datasheet lists. The module is unpowered while the chamber moves.
local electrical = require("electrical")
local optics = require("optics")

local ROOM, TOLERANCE = quantity("25 °C"), quantity("2 °C")
local SOAK, POLL, LONGEST_RAMP = quantity("30 min"), quantity("10 s"), quantity("2 h")

---@param target Quantity
---@return boolean within
---@return Quantity reading
local function near(target)
    local reading = thermometer.read()
    return reading >= target - TOLERANCE and reading <= target + TOLERANCE, reading
end

---@param target Quantity
local function bring_to(target)
    chamber.set(target)
    local waited = quantity("0 s")
    while not near(target) do
        if waited >= LONGEST_RAMP then
            give_up("the module is at " .. thermometer.read() .. " and has not reached " .. target)
        end
        wait(POLL)
        waited = waited + POLL
    end
end

---@param target Quantity
local function confirm(target)
    local within, reading = near(target)
    if not within then
        give_up("the module has drifted to " .. reading .. " from " .. target)
    end
    note("the module is at " .. reading)
end

electrical.power_up()

for _, point in ipairs(part.vop_points) do
    step("Vop at " .. point.temperature, { measures = { point.measurement } }, function()
        power.off()
        bring_to(point.temperature)
        wait(SOAK)
        confirm(point.temperature)
        power.on(part.vdd.nominal)
        local vop, detail = optics.find_vop()
        confirm(point.temperature)
        measure(point.measurement, vop, detail)
    end)
end

teardown(function()
    power.off()
    chamber.set(ROOM)
end)
