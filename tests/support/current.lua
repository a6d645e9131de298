require("electrical").power_up()

step("Current", { measures = { "idd" } }, function()
    display.start()
    display.drive()
    measure("idd", meter.supply_current())
end)
