-- WG12864A-TMC-V: blue negative STN, transmissive, white backlight, two KS0108.
local adapters = require("adapters")
local cosmetics = require("cosmetics")
local house = require("house")
local ks0108 = require("ks0108")
local stresses = require("stresses")

part("WG12864A-TMC-V", {
    maker = "not named", controller = "KS0108", bus = "6800", select = "low", image = "negative",
})

adapters.use(1)
pinout({
    pins = "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST VEE LED+ LED-",
    section = "7",
})

ks0108.glass_93x70("3")
house.outline({ length = 93.0, width = 70.0, thickness = 13.6, tolerance = 0.3, section = "3, §8" })
house.viewing_direction(6, "3")
figure("dots", { text = "128 × 64", judged_by = "patterns", section = "3" })
figure("glass_type", { text = "STN, blue, negative, transmissive", section = "3" })
figure("light_colour", { text = "white", section = "3" })
figure("drive", { text = "1/64 duty", section = "3" })

-- Absolute maximum ratings. The 16.7 V row is headed "Supply Voltage For LCD", but its symbol is
-- VDD - VSS, which the row above it rates at 6.7 V. So it is read as the drive, VDD - V0. It is also
-- 6.7 V of VDD above the -10 V of the next row, which is therefore read as VOUT against VSS.
rating("vdd", { min = "0 V", max = "6.7 V", section = "4" })
rating("vop", { min = "0 V", max = "16.7 V", condition = "VDD - V0, printed as VDD - VSS", section = "4" })
figure("negative_supply", { min = "-10 V", condition = "printed as VDD - VOUT", judged_by = "vee", section = "4" })
figure("input_voltage", { text = "0 V to VDD", section = "4" })
range("operating", { min = "0 °C", max = "50 °C", section = "4" })
range("storage", { min = "-10 °C", max = "60 °C", section = "4" })

-- Electrical. IDD is only typical, so the house allows three times that.
house.checks("6800")
range("vdd", { min = "4.5 V", typ = "5.0 V", max = "5.5 V", section = "5" })
figure("idd", { typ = "5.0 mA", section = "5" })
limit("idd", {
    typ = "5.0 mA", floor = "0.1 mA", max = "15 mA", condition = "VDD = 5 V", origin = "house",
})
ks0108.input_levels("5")
figure("output_high", { min = "2.4 V", section = "5" })
figure("output_low", { max = "0.4 V", section = "5" })
ks0108.instructions("10")

-- No output is given for the negative converter. It must reach the typical Vop of 9.1 V.
limit("vee", { min = "-10 V", max = "-4.1 V", condition = "VDD = 5 V, into 4.7 kΩ", origin = "house" })

-- Vop falls as the glass gets warmer, so the cold maximum and the hot minimum bound all three rows.
limit("vop_cold", { floor = "8.1 V", max = "10.1 V", at = "0 °C", section = "5" })
figure("vop", { typ = "9.1 V", condition = "Ta = 25 °C", section = "5" })
limit("vop", { min = "8.1 V", typ = "9.1 V", max = "10.1 V", at = "25 °C", origin = "house" })
limit("vop_hot", { min = "8.1 V", ceiling = "10.1 V", at = "50 °C", section = "5" })
sweep({ low = "7.0 V", start = "9.1 V", high = "11.2 V" })

-- This backlight is specified as a current at a set voltage.
backlight({ drive = "voltage", compliance = "150 mA" })
rating("led_voltage", { max = "3.6 V", section = "14" })
rating("led_reverse_voltage", { max = "8 V", section = "14" })
rating("led_current", { max = "150 mA", origin = "house" })
limit("led_if", { min = "80 mA", typ = "100 mA", max = "120 mA", at = "3.5 V", section = "14" })
figure("led_supply", { min = "3.4 V", typ = "3.5 V", max = "3.6 V", section = "14" })
limit("luminance", { typ = "25 cd/m²", floor = "12.5 cd/m²", condition = "IF = 100 mA", section = "14" })
figure("led_life", { typ = "100000 h", condition = "VF ≤ 3.6 V", section = "14" })

-- Optical
figure("view_vertical", { min = "10°", max = "105°", condition = "CR ≥ 2", section = "6" })
figure("view_horizontal", { min = "-30°", max = "30°", condition = "CR ≥ 2", section = "6" })
figure("contrast", { typ = 3, judged_by = "contrast_ratio", section = "6" })
limit("rise_time", { typ = "200 ms", max = "300 ms", condition = "10 % to 90 %", section = "6" })
limit("fall_time", { typ = "200 ms", max = "300 ms", condition = "10 % to 90 %", section = "6" })
figure("frame_frequency", { typ = "64 Hz", condition = "for the optical figures", section = "6" })

ks0108.timing("9")

cosmetics.screen("12")

-- Reliability
stresses.drifts("led_if")
stresses.soaks({ storage = { "-10 °C", "60 °C" }, operation = { "0 °C", "50 °C" }, duration = "200 h", section = "13" })
stresses.cycling({ low = "-10 °C", high = "60 °C", origin = "WG12864A-TMC-V §13, with house times" })
stresses.humidity_and_transport("13")
stress("low_pressure", { kind = "guided", text = "40 h at 115 mbar", section = "13" })
stress("esd", {
    kind = "guided", text = "one discharge of 800 V from 100 pF through 1.5 kΩ to the terminals", section = "13",
})
