-- The backlight's luminance and colour, by a luminance meter. The bench file describes the meter's
-- readings, under the names of the measurements.
local READINGS = {
    { name = "luminance", unit = "cd/m²" },
    { name = "colour_x", unit = "" },
    { name = "colour_y", unit = "" },
    { name = "wavelength", unit = "nm" },
}

local names, bare = {}, false
for _, reading in ipairs(READINGS) do
    if part.has(reading.name) then
        names[#names + 1] = reading.name
        bare = bare or part.condition(reading.name):find("without LCD", 1, true) ~= nil
    end
end

-- A part whose datasheet gives none of these is refused, and does not pass untested.
if #names == 0 then
    names = { "luminance" }
end

require("electrical").power_up()

step("Luminance and colour", { measures = names, retries = 1 }, function()
    if bare then
        operator.instruct("The datasheet's figures are for the backlight alone. "
            .. "Lift the glass off it, and aim the luminance meter at its middle.")
    else
        display.start()
        display.drive()
        display.show(part.image == "negative" and "all_on" or "all_off")
    end
    backlight.on()
    wait("5 s") -- LEDs dim a little as they warm up
    for _, reading in ipairs(READINGS) do
        if part.has(reading.name) then
            measure(reading.name, instrument.read(reading.name, reading.unit))
        end
    end
end)
