-- Topway LM19264AFW: 192 × 64, blue negative STN, transmissive, white backlight, three S6B0108.
local adapters = require("adapters")
local cosmetics = require("cosmetics")
local house = require("house")
local ks0108 = require("ks0108")
local stresses = require("stresses")

-- CSA is CS1 and CSB is CS2. With both high, no chip is selected (§1.4).
part("LM19264AFW", {
    maker = "Topway", controller = "S6B0108", bus = "6800", columns = 192, rows = 64,
    select = "low", select_codes = "00 10 01", image = "negative",
})

adapters.use(5)
pinout({
    pins = "D7 D6 D5 D4 D3 D2 D1 D0 E RW RS V0 VDD VSS CS1 CS2 VEE RST LED+ LED-",
    section = "1.4",
})

-- The manual refers to an outline drawing that it does not include. Measure these on a module.
size("viewing_area", { width = "84.0 mm", height = "31.0 mm", origin = "house" })
size("dot", { width = "0.36 mm", height = "0.36 mm", origin = "house" })
size("pitch", { width = "0.41 mm", height = "0.41 mm", origin = "house" })
house.outline({ length = 100.0, width = 60.0, thickness = 12.5, section = "1.2" })
figure("dots", { text = "192 × 64", judged_by = "patterns", section = "1.3" })
figure("glass_type", { text = "STN, blue, negative, transmissive", section = "1.1" })
figure("light_colour", { text = "white", section = "1.1" })
figure("drive", { text = "1/64 duty, 1/9 bias", section = "1.1" })
house.viewing_direction(6, "1.1")

-- Absolute maximum ratings. The manual rates no drive voltage: in a product, V0 comes from the
-- module's own converter, which bounds it.
rating("vdd", { min = "0 V", max = "7.0 V", section = "2" })
rating("vop", { max = "13.5 V", origin = "house" })
range("operating", { min = "-20 °C", max = "70 °C", section = "2" })
range("storage", { min = "-30 °C", max = "80 °C", section = "2" })

-- Electrical
house.checks("6800")
range("vdd", { min = "4.8 V", typ = "5.0 V", max = "5.2 V", section = "3.1" })
limit("idd", { typ = "7.5 mA", max = "15 mA", floor = "0.1 mA", condition = "VDD = 5 V", section = "3.1" })
figure("input_high", { text = "3.5 V to VDD", section = "3.1" })
limit("input_high", { max = 0, at = "3.5 V", condition = "write errors at VDD = 5 V", section = "3.1" })
figure("input_low", { min = "0 V", max = "0.4 V", section = "3.1" })
ks0108.instructions("4.6")

-- No output is given for the negative converter. It must reach the typical Vop of 9.0 V.
limit("vee", { min = "-15 V", max = "-4.0 V", condition = "VDD = 5 V, into 4.7 kΩ", origin = "house" })

-- The manual gives no Vop. This is that of other glass with the same duty and bias, so only a
-- module at an end of the sweep fails.
limit("vop", { typ = "9.0 V", floor = "7.2 V", ceiling = "11.3 V", at = "25 °C", origin = "house" })
sweep({ low = "7.0 V", start = "9.0 V", high = "11.5 V" })

-- This backlight is specified as a current at a set voltage. The manual does not rate it.
backlight({ drive = "voltage", compliance = "140 mA" })
rating("led_voltage", { max = "5.2 V", origin = "house" })
rating("led_current", { max = "150 mA", origin = "house" })
limit("led_if", { typ = "102 mA", max = "120 mA", floor = "50 mA", at = "5.0 V", section = "3.2" })

-- Timing
local supplied = "VDD = 5 V"
limit("e_cycle", { min = "1500 ns", condition = supplied, section = "3.3" })
limit("e_high", { min = "700 ns", condition = supplied, section = "3.3" })
limit("e_low", { min = "700 ns", condition = supplied, section = "3.3" })
limit("address_setup", { min = "210 ns", condition = supplied, section = "3.3" })
limit("address_hold", { min = "15 ns", condition = supplied, section = "3.3" })
limit("data_setup", { min = "300 ns", condition = supplied, section = "3.3" })
limit("data_hold", { min = "15 ns", condition = supplied, section = "3.3" })
limit("read_delay", { max = "480 ns", condition = supplied, section = "3.3" })
limit("read_hold", { min = "30 ns", condition = supplied, section = "3.3" })
limit("edge_time", { max = "18 ns", condition = supplied, section = "3.3" })
limit("reset_pulse", { min = "2.0 µs", condition = supplied, section = "4.3" })
figure("reset_rise_time", { max = "150 ns", section = "4.3" })

-- The manual has no cosmetic criteria and no reliability tests. These go to the ends of its ranges.
cosmetics.house("0.18 mm")
stresses.drifts("led_if")
stresses.soaks({
    storage = { "-30 °C", "80 °C" }, operation = { "-20 °C", "70 °C" }, duration = "96 h", origin = "house",
})
stresses.cycling({ low = "-20 °C", high = "70 °C", origin = "house" })
