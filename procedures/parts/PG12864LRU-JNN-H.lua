-- Powertip PG12864LRU-JNN-H: yellow-green STN, transflective, two KS0108.
local adapters = require("adapters")
local cosmetics = require("cosmetics")
local house = require("house")
local ks0108 = require("ks0108")
local stresses = require("stresses")

part("PG12864LRU-JNN-H", {
    maker = "Powertip", controller = "KS0108", bus = "6800", select = "low", image = "positive",
})

order_code("PG12864LRU-JNN-H-P1", { origin = "PG12864LRU-JNN-H, sample code on the cover" })

-- VDD and VSS are the reverse of those on the other 20-pin modules, so their adapter would destroy
-- this one.
adapters.use(2)
pinout({
    pins = "VDD VSS V0 D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST RW RS E VSS LED+ LED-",
    section = "2.2",
})

size("viewing_area", { width = "60.0 mm", height = "32.6 mm", section = "1.2" })
size("active_area", { width = "55.01 mm", height = "27.49 mm", section = "1.2" })
size("dot", { width = "0.39 mm", height = "0.39 mm", section = "1.2" })
size("pitch", { width = "0.43 mm", height = "0.43 mm", section = "1.2" })
house.outline({ length = 75.0, width = 52.7, thickness = 8.4, nominal = true, section = "1.2" })
house.viewing_direction(6, "1.1")
figure("dots", { text = "128 × 64", judged_by = "patterns", section = "1.1" })
figure("glass_type", { text = "STN, yellow-green, positive, transflective", section = "1.1" })
figure("light_colour", { text = "yellow-green", section = "1.6" })
figure("drive", { text = "1/64 duty, 1/9 bias", section = "1.1" })

-- Absolute maximum ratings
rating("vdd", { min = "0 V", max = "6.7 V", section = "1.3" })
rating("vop", { min = "0 V", max = "8.15 V", condition = "VDD - VLC", section = "1.3" })
waiver("vop", {
    max = "9.17 V",
    reason = "The datasheet rates VDD - VLC at 8.15 V at most (§1.3), yet specifies operation "
        .. "at 8.18 to 9.17 V (§1.4).",
})
figure("input_voltage", { text = "0 V to VDD + 0.3 V", section = "1.3" })
range("operating", { min = "-20 °C", max = "70 °C", section = "1.3" })
range("storage", { min = "-30 °C", max = "80 °C", section = "1.3" })
figure("humidity", { max = "90 %", section = "1.3" })

-- Electrical. IDD is only typical, so the house allows three times that.
house.checks("6800")
range("vdd", { min = "4.5 V", typ = "5.0 V", max = "5.5 V", section = "1.4" })
limit("idd", {
    typ = "1.65 mA", floor = "0.1 mA", max = "4.95 mA", condition = "VDD = 5 V", origin = "house",
})
figure("idd", { typ = "1.65 mA", section = "1.4" })
ks0108.input_levels("1.4")
ks0108.instructions("2.4")

-- The row names no temperature; 25 °C and the 8.8 V to start from are those of §1.5.
limit("vop", { min = "8.18 V", max = "9.17 V", at = "25 °C", section = "1.4" })
sweep({ low = "7.0 V", start = "8.8 V", high = "9.17 V" })

-- Backlight
backlight({ drive = "current", compliance = "5.0 V", colour = "yellow-green" })
rating("led_current", { max = "250 mA", condition = "Ta = 25 °C", section = "1.6" })
rating("led_reverse_voltage", { max = "8 V", condition = "Ta = 25 °C", section = "1.6" })
rating("led_power", { max = "1.1 W", condition = "Ta = 25 °C", section = "1.6" })
rating("led_voltage", { max = "5.0 V", origin = "house" })
limit("led_vf", { typ = "4.1 V", max = "4.4 V", floor = "3.0 V", at = "100 mA", section = "1.6" })
limit("led_ir", { max = "0.2 mA", at = "8 V", section = "1.6" })
figure("led_operating", { min = "-20 °C", max = "70 °C", section = "1.6" })
figure("led_storage", { min = "-40 °C", max = "80 °C", section = "1.6" })
limit("wavelength", { min = "571 nm", max = "576 nm", condition = "IF = 100 mA", section = "1.6" })
limit("luminance", { typ = "16 cd/m²", floor = "8 cd/m²", condition = "IF = 100 mA", section = "1.6" })

-- Optical
local head_on = "θ = 5°, φ = 0°, Vop = 8.8 V"
figure("view_angle", { min = "30°", condition = "C > 2, φ = 0°, Vop = 8.8 V", section = "1.5" })
figure("contrast", {
    min = 2, typ = 3, condition = head_on, section = "1.5",
    judged_by = "dot_contrast", untested = "A camera sees it in the backlight alone, and not at this angle.",
})
limit("dot_contrast", { min = 2, condition = "by camera, in the backlight alone", section = "1.5" })
limit("rise_time", { typ = "82 ms", ceiling = "246 ms", condition = head_on, section = "1.5" })
limit("fall_time", { typ = "163 ms", ceiling = "489 ms", condition = head_on, section = "1.5" })

ks0108.timing("2.3")

-- The datasheet has no cosmetic criteria.
cosmetics.house("0.195 mm")

-- Reliability
stresses.drifts("led_vf")
stresses.soaks({
    storage = { "-30 °C", "70 °C" }, operation = { "-20 °C", "70 °C" }, duration = "100 h", section = "3.1",
})
stresses.cycling({ low = "-25 °C", high = "75 °C", section = "3.1" })
stress("humid_storage", {
    kind = "guided", text = "50 h unpowered at 70 °C and 90 % RH", recovery = stresses.RECOVERY, section = "3.1",
})
-- Only the 50 h of this row can be read.
stress("humid_operation", {
    kind = "guided", text = "50 h powered at 40 °C and 90 % RH", recovery = stresses.RECOVERY,
    origin = "PG12864LRU-JNN-H §3.1, with a house climate",
})
