-- P-tec PCOG12864R2-O series: chip-on-glass FSTN, transflective, white edge light, ST7565R.
local adapters = require("adapters")
local cosmetics = require("cosmetics")
local house = require("house")
local stresses = require("stresses")

local bus = option("bus", { "spi", "8080" })

part("PCOG12864R2-O", {
    maker = "P-tec", controller = "ST7565R", bus = bus, select = "low", image = "positive",
})

-- §1, with the FSTN, transflective, 6 o'clock glass of §2. It has no letter for white: W is assumed.
order_code("PCOG12864R2-FLFWD-O | PCOG12864R2-FLFWD-O-X", { origin = "house" })

-- The drawing in §5 prints CAP2+ on both pins 12 and 13; §7 is right.
adapters.use(bus == "spi" and 4 or 3)
pinout({
    pins = [[
        IRS HPMB PSB C86 VR V0 V1 V2 V3 V4 CAP4+ CAP2- CAP2+ CAP1+ CAP1- CAP3+
        VOUT VSS VDD D7 D6 D5 D4 D3 D2 D1 D0 RD WR A0 RST CS ]],
    section = "7",
})

-- The bias is that of §2. The datasheet does not say how the glass is bonded, so the offset and
-- the directions are house assumptions. Ratio 5.5 spans 7.1 to 11.5 V, and volume 27 gives 9.0 V.
glass({
    column_offset = 0, reverse_columns = false, reverse_rows = true,
    bias = "1/9", ratio = 5.5, volume = 27,
})

size("viewing_area", { width = "37.0 mm", height = "28.0 mm", section = "3" })
size("dot", { width = "0.252 mm", height = "0.33 mm", section = "3" })
size("pitch", { width = "0.282 mm", height = "0.36 mm", section = "3" })
house.outline({ length = 45.0, width = 40.0, thickness = 7.2, nominal = true, section = "3" })
figure("flex_length", { typ = "50.0 mm", section = "3" })
house.viewing_direction(6, "2")
figure("dots", { text = "128 × 64", judged_by = "patterns", section = "2" })
figure("glass_type", { text = "FSTN, positive, transflective", section = "2" })
figure("light_colour", { text = "white", section = "2" })
figure("rohs", { text = "RoHS compliant", untested = "It needs a laboratory, or a certificate.", section = "2" })
figure("life", { typ = "50000 h", condition = "20 ± 8 °C, below 65 % RH", section = "15" })
figure("drive", { text = "1/65 duty, 1/9 bias", section = "2" })

-- Absolute maximum ratings. The temperatures of §8 are the bare chip's, not the module's.
rating("vdd", { min = "-0.3 V", max = "3.6 V", section = "8" })
rating("vop", { min = "-0.3 V", max = "13.5 V", condition = "V0 and VOUT", section = "8" })
figure("bias_voltages", { text = "-0.3 V to V0", condition = "V1 to V4", section = "8" })
figure("chip_operating", { min = "-30 °C", max = "85 °C", section = "8" })
figure("chip_storage", { min = "-65 °C", max = "150 °C", section = "8" })
range("operating", { min = "-20 °C", max = "70 °C", section = "2" })
range("storage", { min = "-30 °C", max = "80 °C", section = "2" })

-- Electrical. The booster needs 2.4 V, though the logic alone would run on less. No supply current
-- is given for the module; the chip draws 0.1 to 0.2 mA with its booster on, and the glass
-- adds to that.
house.checks(bus)
range("vdd", { min = "2.4 V", typ = "3.0 V", max = "3.3 V", section = "2, §9" })
limit("idd", { floor = "10 µA", max = "1 mA", condition = "VDD = 3 V", origin = "house" })
-- The chip's static current is 2 µA at most, which is too near a bench meter's own error to judge.
limit("power_save", { max = "20 µA", condition = "VDD = 3 V, in power save", origin = "house" })
figure("logic_supply", { min = "1.8 V", max = "3.3 V", section = "9" })
figure("input_high", { text = "0.8 VDD to VDD", section = "9" })
limit("input_high", { max = 0, at = "2.4 V", condition = "write errors at VDD = 3 V", section = "9" })
figure("input_low", { text = "VSS to 0.2 VDD", section = "9" })
figure("output_high", { text = "0.8 VDD to VDD", condition = "IOH = -0.5 mA", section = "9" })
figure("output_low", { text = "VSS to 0.2 VDD", condition = "IOL = 0.5 mA", section = "9" })
figure("input_leakage", { min = "-1 µA", max = "1 µA", section = "9" })
figure("output_leakage", { min = "-3 µA", max = "3 µA", section = "9" })
figure("driver_on_13v", { typ = "2.0 kΩ", max = "3.5 kΩ", condition = "V0 = 13 V", section = "9" })
figure("driver_on_8v", { typ = "3.2 kΩ", max = "5.4 kΩ", condition = "V0 = 8 V", section = "9" })
figure("static_current", {
    typ = "0.01 µA", max = "2 µA", condition = "V0 = 13 V", section = "9",
    judged_by = "power_save", untested = "A bench meter cannot resolve 2 µA here.",
})
figure("v0_leakage", { typ = "0.01 µA", max = "10 µA", condition = "V0 = 13 V", section = "9" })
figure("input_capacitance", { text = "5 pF, 8 pF at most", condition = "1 MHz", section = "9" })
figure("oscillator", {
    min = "17 kHz", typ = "20 kHz", max = "24 kHz", condition = "1/65 duty", section = "9",
})
-- VOUT may not be below V0 (§8), which must reach 9.8 V in the cold (§14).
limit("vout", { min = "9.8 V", max = "13.5 V", condition = "VDD = 3 V", section = "8, §9, §14" })
figure("booster_output", { max = "13.5 V", judged_by = "vout", section = "9" })
figure("regulator_supply", { min = "6.0 V", max = "13.5 V", judged_by = "vout", section = "9" })
figure("follower_supply", { min = "4.0 V", max = "13.5 V", section = "9" })
figure("reference", {
    min = "2.07 V", typ = "2.10 V", max = "2.13 V", condition = "25 °C, -0.05 %/°C", section = "9",
})
figure("instruction_set", {
    text = "the 22 commands that are not for the maker's tests", section = "12",
    judged_by = (bus == "spi" and "" or "status ram instructions ") .. "glass_instructions power_save",
    untested = "The static indicator, NOP, and any other bias, ratio or booster setting are not tried.",
})

-- Found by sweeping the electronic volume, and measured as V0 on pin 6.
limit("vop_cold", { min = "9.2 V", typ = "9.5 V", max = "9.8 V", at = "-20 °C", section = "14" })
limit("vop", { min = "8.7 V", typ = "9.0 V", max = "9.2 V", at = "25 °C", section = "14" })
limit("vop_hot", { min = "8.2 V", typ = "8.5 V", max = "8.8 V", at = "70 °C", section = "14" })
sweep({ low = "7.2 V", start = "9.0 V", high = "10.8 V" })

-- Backlight. The one current under "Electrical ratings" is 60 mA, and the note there derates that
-- as the approved current. No pulse is allowed for.
backlight({ drive = "current", compliance = "4.0 V", derating = "0.36 mA/°C" })
rating("led_current", { max = "60 mA", condition = "Ta ≤ 25 °C", section = "13" })
rating("led_voltage", { max = "4.0 V", origin = "house" })
limit("led_vf", { min = "2.9 V", typ = "3.1 V", max = "3.3 V", at = "60 mA", section = "13" })
figure("led_ir", { typ = "15 mA", condition = "VR = 0.8 V; likely a misprint", section = "13" })
local lit = "IF = 60 mA, without LCD"
limit("luminance", { min = "420 cd/m²", typ = "500 cd/m²", condition = lit, section = "13" })
limit("colour_x", { min = 0.26, max = 0.30, condition = lit, section = "13" })
limit("colour_y", { min = 0.27, max = 0.31, condition = lit, section = "13" })

-- Optical
figure("view_vertical", { min = "-40°", max = "40°", condition = "CR ≥ 2", section = "14" })
figure("view_horizontal", { min = "-40°", max = "40°", condition = "CR ≥ 2", section = "14" })
figure("contrast", { typ = 4, condition = "Ta = 25 °C", judged_by = "contrast_ratio", section = "14" })
limit("rise_time", { typ = "200 ms", max = "400 ms", condition = "Ta = 25 °C", section = "14" })
limit("fall_time", { typ = "250 ms", max = "500 ms", condition = "Ta = 25 °C", section = "14" })

-- Timing. It is stated for 3.3 V only, and the chip is slower at a lower supply.
range("timing_vdd", { min = "3.3 V", typ = "3.3 V", max = "3.3 V", section = "10" })
local supplied = "VDD = 3.3 V"
if bus == "spi" then
    limit("scl_period", { min = "50 ns", condition = supplied, section = "10" })
    limit("scl_high", { min = "25 ns", condition = supplied, section = "10" })
    limit("scl_low", { min = "25 ns", condition = supplied, section = "10" })
    limit("address_setup", { min = "20 ns", condition = supplied, section = "10" })
    limit("address_hold", { min = "10 ns", condition = supplied, section = "10" })
    limit("data_setup", { min = "20 ns", condition = supplied, section = "10" })
    limit("data_hold", { min = "10 ns", condition = supplied, section = "10" })
    limit("cs_setup", { min = "20 ns", condition = supplied, section = "10" })
    limit("cs_hold", { min = "40 ns", condition = supplied, section = "10" })
else
    local loaded = supplied .. ", CL = 100 pF"
    limit("cycle", { min = "240 ns", condition = supplied, section = "10" })
    limit("wr_low", { min = "80 ns", condition = supplied, section = "10" })
    limit("wr_high", { min = "80 ns", condition = supplied, section = "10" })
    limit("rd_low", { min = "140 ns", condition = supplied, section = "10" })
    limit("rd_high", { min = "80 ns", condition = supplied, section = "10" })
    limit("address_setup", { min = "0 ns", condition = supplied, section = "10" })
    limit("address_hold", { min = "0 ns", condition = supplied, section = "10" })
    limit("data_setup", { min = "40 ns", condition = supplied, section = "10" })
    -- The table calls tDH8 an address hold time; it is the data's.
    limit("data_hold", { min = "0 ns", condition = supplied, section = "10" })
    limit("read_delay", { max = "70 ns", condition = loaded, section = "10" })
    limit("read_hold", { min = "5 ns", max = "50 ns", condition = loaded, section = "10" })
end
limit("reset_pulse", { min = "1.0 µs", condition = supplied, section = "11" })
figure("reset_time", { max = "1.0 µs", condition = supplied, section = "11" })

-- The datasheet has no cosmetic criteria.
cosmetics.house("0.1455 mm")

-- The datasheet lists no reliability tests, only the 24 h of recovery after one (§15). These go to
-- the ends of its ranges.
stresses.drifts("led_vf")
stresses.soaks({
    storage = { "-30 °C", "80 °C" }, operation = { "-20 °C", "70 °C" }, duration = "96 h",
    recovery = "24 h", origin = "house",
})
stresses.cycling({ low = "-20 °C", high = "70 °C", recovery = "24 h", origin = "house" })
