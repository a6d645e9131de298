require("electrical").power_up()

step("Current", { measures = { "idd" } }, function()
    measure("idd", meter.supply_current())
end)
