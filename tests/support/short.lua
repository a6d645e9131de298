-- The shortest procedure that powers a module and reads an instrument, for tests that need many
-- runs.
step("Power", function()
    power.on(part.vdd.nominal)
end)
step("Supply current", { measures = { "idd" } }, function()
    measure("idd", meter.supply_current())
end)
