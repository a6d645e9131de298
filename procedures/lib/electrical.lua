-- The steps that every procedure starts with. Each leaves the module powered at its nominal VDD.
local electrical = {}

-- Between them these expose stuck bits, shorted data lines, address faults and a swapped or dead chip.
local RAM_PATTERNS = {
    "all_off", "all_on", "checker", "checker_inverse",
    "walking_one", "walking_zero", "address", "address_inverse",
}

---Checks the adapter and the seating, then powers up under the supply's current limit.
function electrical.power_up()
    step("Adapter", function()
        fixture.check()
    end)

    step("Power-up", { measures = { "power_up" }, may_measure = { "idd" }, stop_on_fail = true }, function()
        local powered, cause = responds(power.on, part.vdd.nominal)
        measure("power_up", powered and 0 or 1, cause)
        if not powered then
            measure("idd", at_least(part.current_limit))
        end
    end)
end

local function reset_and_status()
    step("Reset and status", { measures = { "status" } }, function()
        local answered, faults, detail = responds(display.check_reset)
        if answered then
            measure("status", faults, detail)
        else
            measure("status", 1, faults)
        end
    end)
end

local function supply_current()
    step("Supply current", { measures = { "idd" } }, function()
        display.start()
        display.drive()
        display.show("checker")
        measure("idd", meter.supply_current())
    end)
end

---@return integer errors
---@return string? detail
local function ram_errors()
    local answered, errors, detail = responds(function()
        display.start()
        return display.check_ram(RAM_PATTERNS)
    end)
    if answered then
        return errors, detail
    end
    return 1, errors
end

local function ram()
    step("Display RAM", { measures = { "ram" } }, function()
        local total, first = 0, nil
        for _, vdd in ipairs({ part.vdd.min, part.vdd.max, part.vdd.nominal }) do
            power.on(vdd)
            local errors, detail = ram_errors()
            total = total + errors
            first = first or detail and "at " .. vdd .. ", " .. detail
        end
        measure("ram", total, first)
    end)
end

---@param name string
---@param read fun(): Quantity
local function backlight_forward(name, read)
    step("Backlight", { measures = { name } }, function()
        backlight.on()
        measure(name, read())
        backlight.off()
    end)
end

---Declares the whole electrical test, as far as it applies to the part.
function electrical.steps()
    electrical.power_up()
    if part.has("status") then
        reset_and_status()
    end
    supply_current()
    if part.has("ram") then
        ram()
    end

    if part.has("led_vf") then
        backlight_forward("led_vf", meter.led_voltage)
    elseif part.has("led_if") then
        backlight_forward("led_if", meter.led_current)
    end
    if part.has("led_ir") then
        step("Backlight in reverse", { measures = { "led_ir" } }, function()
            measure("led_ir", meter.led_reverse_current())
        end)
    end

    step("Bus timing", { measures = part.timing }, function()
        bus.measure_timing()
    end)
end

return electrical
