-- Powertip PG12864LRS-ANN-H: grey STN, transflective, yellow-green backlight, two KS0108.
local adapters = require("adapters")
local house = require("house")
local ks0108 = require("ks0108")
local powertip = require("powertip")
local stresses = require("stresses")

-- The chip selects' polarity is not stated; they are drawn without a bar.
part("PG12864LRS-ANN-H", {
    maker = "Powertip", controller = "KS0108", bus = "6800", select = "high", image = "positive",
})

adapters.use(1)
pinout({
    pins = "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST VEE LED+ LED-",
    section = "2.2",
})

ks0108.glass_93x70("1.2")
house.outline({ length = 93.0, width = 70.0, thickness = 14.0, section = "1.2" })
house.weight(73, "1.1")
house.viewing_direction(6, "1.1")
figure("dots", { text = "128 × 64", judged_by = "patterns", section = "1.1" })
figure("glass_type", { text = "STN, grey, positive, transflective", section = "1.1" })
figure("light_colour", { text = "yellow-green", judged_by = "cosmetic", section = "1.6" })
figure("drive", { text = "1/64 duty, 1/9 bias", section = "1.1" })

-- Absolute maximum ratings
rating("vdd", { min = "-0.3 V", max = "7.0 V", section = "1.3" })
rating("vop", { min = "-0.3 V", max = "19.0 V", condition = "VDD - V0", section = "1.3" })
figure("input_voltage", { text = "-0.3 V to VDD + 0.3 V", section = "1.3" })
range("operating", { min = "-20 °C", max = "70 °C", section = "1.3" })
range("storage", { min = "-30 °C", max = "80 °C", section = "1.3" })
figure("storage_humidity", { max = "90 %", condition = "Ta < 40 °C", section = "1.3" })

-- Electrical. IDD is only typical, so the house allows three times that.
house.checks("6800", "3.2")
range("vdd", { min = "4.5 V", typ = "5.0 V", max = "5.5 V", section = "1.4" })
figure("idd", { typ = "2.0 mA", section = "1.4" })
limit("idd", {
    typ = "2.0 mA", floor = "0.1 mA", max = "6.0 mA", condition = "VDD = 5 V", origin = "house",
})
ks0108.input_levels("1.4")
figure("output_high", { text = "VDD - 0.4 V or more", section = "1.4" })
figure("output_low", { max = "0.4 V", section = "1.4" })
ks0108.instructions("2.4")

-- No output is given for the negative converter. It must reach the typical Vop of 12.7 V. The drive's
-- rating of 19 V bounds it.
limit("vee", { min = "-14 V", max = "-7.7 V", condition = "VDD = 5 V, into 4.7 kΩ", origin = "house" })

-- Vop is only typical, so the house allows 12 % either way. The rows for -20 and 70 °C are empty.
limit("vop_cold", { at = "-20 °C", section = "1.4" })
figure("vop", { typ = "12.7 V", condition = "Ta = 25 °C", section = "1.4" })
limit("vop", { min = "11.2 V", typ = "12.7 V", max = "14.2 V", at = "25 °C", origin = "house" })
limit("vop_hot", { at = "70 °C", section = "1.4" })
sweep({ low = "10.0 V", start = "12.7 V", high = "15.5 V" })

-- Backlight
backlight({ drive = "current", compliance = "5.2 V", colour = "yellow-green" })
rating("led_current", { max = "975 mA", condition = "Ta = 25 °C", section = "1.6" })
rating("led_reverse_voltage", { max = "8 V", condition = "Ta = 25 °C", section = "1.6" })
rating("led_power", { max = "4.5 W", condition = "Ta = 25 °C", section = "1.6" })
rating("led_voltage", { max = "5.2 V", origin = "house" })
limit("led_vf", { typ = "4.2 V", max = "4.6 V", floor = "3.0 V", at = "390 mA", section = "1.6" })
limit("led_ir", { max = "0.2 mA", at = "8 V", section = "1.6" })
figure("led_operating", { min = "-20 °C", max = "70 °C", section = "1.6" })
figure("led_storage", { min = "-40 °C", max = "80 °C", section = "1.6" })
figure("led_soldering", { max = "260 °C", condition = "for 3 s", section = "1.6" })
limit("wavelength", { min = "571 nm", max = "576 nm", condition = "IF = 390 mA", section = "1.6" })
figure("luminance", {
    min = "184 cd/m²", typ = "230 cd/m²", condition = "IF = 390 mA, without LCD", section = "1.6",
    untested = "It holds for the backlight alone, which cannot be taken out of a module.",
})

-- Optical
local head_on = "θ = 5°, φ = 0°, VLCD = 14 V"
figure("view_angle", { min = "-45°", condition = "C ≥ 2, φ = 0°, VLCD = 14 V", section = "1.5" })
figure("contrast", {
    min = 3, typ = 7, condition = head_on, section = "1.5",
    judged_by = "dot_contrast", untested = "A camera sees it in the backlight alone, and not at this angle.",
})
limit("dot_contrast", { min = 3, condition = "by camera, in the backlight alone", section = "1.5" })
limit("rise_time", { typ = "150 ms", ceiling = "450 ms", condition = head_on, section = "1.5" })
limit("fall_time", { typ = "300 ms", ceiling = "900 ms", condition = head_on, section = "1.5" })

ks0108.timing("2.3")

powertip.inspection("3.2", "0.24 mm")

-- Reliability. The datasheet has no test of operation.
stresses.drifts("led_vf")
stress("hot_storage", { kind = "storage", at = "80 °C", duration = "96 h", recovery = "4 h", section = "4.1" })
stress("cold_storage", { kind = "storage", at = "-30 °C", duration = "96 h", recovery = "4 h", section = "4.1" })
for _, test in ipairs({ { "hot_operation", "70 °C" }, { "cold_operation", "-20 °C" } }) do
    stress(test[1], { kind = "operation", at = test[2], duration = "96 h", recovery = "4 h", origin = "house" })
end
-- The cycle's cold end and count, and the frequencies of the vibration, cannot be read.
stresses.cycling({ low = "-20 °C", high = "70 °C", origin = "PG12864LRS-ANN-H §4.1, with a house cold end and count" })
-- The row offers two climates. The test at 60 °C excludes the polariser, so the inspection that
-- follows could fail a good module for it. The milder one is taken, and its record says so.
stress("humid_storage", {
    kind = "guided", text = "96 to 100 h unpowered at 40 ± 2 °C and 90 to 95 % RH", recovery = "4 h",
    origin = "PG12864LRS-ANN-H §4.1, the milder of its two climates",
})
figure("humid_storage_hot", {
    text = "96 to 100 h at 60 ± 2 °C and 90 to 95 % RH, excluding the polariser", section = "4.1",
    untested = "The datasheet offers this test or the one at 40 °C, and the house takes the one at 40 °C.",
})
stress("vibration", {
    kind = "guided", text = "2 h of vibration along each axis, at 1.5 mm and 10 to 55 Hz",
    origin = "PG12864LRS-ANN-H §4.1, with house frequencies",
})
stress("esd", {
    kind = "guided", section = "4.1",
    text = "five discharges of each polarity, at 6 kV through the air around the face of the LCD, "
        .. "and at 250 V by contact to the bezel, VDD and VSS",
})
stress("drop", {
    kind = "guided", section = "4.1",
    text = "a drop in its packing, from 122 cm if that weighs up to 45.4 kg, 76 cm up to 90.8 kg, "
        .. "61 cm up to 454 kg, and 46 cm above that",
})
