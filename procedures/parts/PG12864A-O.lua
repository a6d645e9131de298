-- P-tec PG12864A-O series: STN, two KS0108.
local adapters = require("adapters")
local cosmetics = require("cosmetics")
local house = require("house")
local ks0108 = require("ks0108")
local stresses = require("stresses")

-- No default: the yellow-green backlight's 330 mA would burn the white one.
local colour = option("backlight", { "yellow-green", "white", "none" })
local wide = flag("wide")
local negative = flag("negative")
local from_above = flag("12-oclock")
local converter = not flag("no-converter") -- §8 shows both; the order code does not say which

-- The image depends on the fluid ordered (§1). The blue one is taken to be negative.
part("PG12864A-O", {
    maker = "P-tec", controller = "KS0108", bus = "6800", select = "high",
    image = negative and "negative" or "positive",
})

-- Order codes: fluid, backlight and polariser, colour, viewing angle, "O", and X for the wide range.
-- §1 has no letter for white: W is assumed.
local light = ({ ["yellow-green"] = "L[FM]Y", white = "L[FM]W", none = "N[FMR]" })[colour]
local fluid, angle = negative and "B" or "[YG]", from_above and "U" or "D"
order_code("PG12864A-" .. fluid .. light .. angle .. "-O" .. (wide and "-X" or ""),
    colour == "white" and { origin = "house" } or { section = "1" })

adapters.use(1)
pinout({
    pins = "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST " .. (converter and "VEE" or "NC") .. " LED+ LED-",
    section = "7",
})

ks0108.glass_93x70("3")
house.outline({ length = 93.0, width = 70.0, thickness = colour == "none" and 10.0 or 14.0, section = "3" })
house.viewing_direction(from_above and 12 or 6, "3")
figure("dots", { text = "128 × 64", judged_by = "patterns", section = "3" })
figure("glass_type", { text = "STN", section = "3" })
figure("drive", { text = "1/64 duty", section = "3" })

-- Absolute maximum ratings
rating("vdd", { min = "-0.3 V", max = "7.0 V", section = "4" })
rating("vop", { max = "13.5 V", condition = "printed as VDD-13.5 to 0", section = "4" })
figure("input_voltage", { text = "-0.3 V to VDD + 0.3 V", section = "4" })
if wide then
    range("operating", { min = "-20 °C", max = "70 °C", section = "4" })
    range("storage", { min = "-30 °C", max = "80 °C", section = "4" })
else
    range("operating", { min = "0 °C", max = "50 °C", section = "4" })
    range("storage", { min = "-10 °C", max = "60 °C", section = "4" })
end

-- Electrical
house.checks("6800")
range("vdd", { min = "4.5 V", typ = "5.0 V", max = "5.5 V", section = "5" })
limit("idd", {
    min = "3.2 mA", typ = "3.9 mA", max = "4.3 mA", condition = "VDD = 5 V", section = "5",
})
ks0108.input_levels("5")
ks0108.instructions("11")

-- No output is given for the negative converter. It must reach the typical Vop of 13.0 V.
if converter then
    limit("vee", { min = "-15 V", max = "-8.0 V", condition = "VDD = 5 V, into 4.7 kΩ", origin = "house" })
end

-- The maximum lies above the rating, and the sweep stops at the rating.
limit("vop", { min = "10.8 V", typ = "13.0 V", max = "13.6 V", at = "25 °C", section = "5" })
sweep({ low = "9.5 V", start = "13.0 V", high = "13.5 V" })

-- Backlight. The datasheet rates neither, so each gets its test current. The house rating is 6 mA
-- more, so that a supply which gives too little can be trimmed up to that current.
if colour == "none" then
    backlight({ drive = "none" })
else
    local current = ({ ["yellow-green"] = "330 mA", white = "120 mA" })[colour]
    local most = ({ ["yellow-green"] = "336 mA", white = "126 mA" })[colour]
    local typical = ({ ["yellow-green"] = "4.1 V", white = "4.0 V" })[colour]
    backlight({ drive = "current", compliance = "5.0 V", colour = colour })
    figure("light_colour", { text = colour, section = "3" })
    rating("led_current", { max = most, origin = "house" })
    rating("led_voltage", { max = "5.0 V", origin = "house" })
    limit("led_vf", { min = "3.8 V", typ = typical, max = "4.3 V", at = current, section = "5" })
end

-- Optical
figure("view_vertical", { min = "-20°", max = "35°", condition = "CR ≥ 2", section = "6" })
figure("view_horizontal", { min = "-30°", max = "30°", condition = "CR ≥ 2", section = "6" })
figure("contrast", { typ = 3, judged_by = "contrast_ratio", section = "6" })
limit("rise_time", { max = "250 ms", condition = "10 % to 90 %", section = "6" })
limit("fall_time", { max = "250 ms", condition = "10 % to 90 %", section = "6" })
figure("frame_frequency", { typ = "64 Hz", condition = "for the optical figures", section = "6" })

-- The table of read timing calls tDDR a set-up time, but it is the read delay.
ks0108.timing("10.1")

cosmetics.screen("12")

-- Reliability. The datasheet has one table, for the standard and the wide range alike.
stresses.drifts(colour ~= "none" and "led_vf" or nil)
stresses.soaks({ storage = { "-10 °C", "60 °C" }, operation = { "0 °C", "50 °C" }, duration = "96 h", section = "13" })
stresses.cycling({ low = "-10 °C", high = "60 °C", section = "13" })
stresses.humidity_and_transport("13")
