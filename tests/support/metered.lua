-- What `electrical` measures with the meter, without the bus tests that take most of its time.
require("electrical").power_up()

step("Current", { measures = { "idd" } }, function()
    display.start()
    measure("idd", meter.supply_current())
end)

for _, it in ipairs({ { "led_vf", meter.led_voltage }, { "led_if", meter.led_current } }) do
    local name, read = table.unpack(it)
    if part.has(name) then
        step("Backlight", { measures = { name } }, function()
            backlight.on()
            measure(name, read())
        end)
    end
end

if part.has("led_ir") then
    step("Backlight in reverse", { measures = { "led_ir" } }, function()
        measure("led_ir", meter.led_reverse_current())
    end)
end
