-- The steps that every procedure starts with. Each leaves the module powered at its nominal VDD.
local electrical = {}

-- Together, these find stuck bits, shorted data lines, address faults and a swapped or dead chip.
local RAM_PATTERNS = {
    "all_off", "all_on", "checker", "checker_inverse",
    "walking_one", "walking_zero", "address", "address_inverse",
}

-- Each follows a pattern in which every bit is the opposite, so a write that is lost shows.
local BUS_PATTERNS = { "address", "address_inverse" }

---Checks the adapter and the seating, then powers up under the supply's current limit.
function electrical.power_up()
    step("Adapter", function()
        fixture.check()
    end)

    -- The first power-up also proves the fixture, which takes over a minute on the slowest instruments.
    local options = { measures = { "power_up" }, may_measure = { "idd" }, stop_on_fail = true, timeout = "5 min" }
    step("Power-up", options, function()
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

---@param name "vee"|"vout"
local function converter(name)
    step("Converter", { measures = { name } }, function()
        if name == "vout" then
            display.start() -- which turns the booster on
        end
        measure(name, meter.converter_voltage())
    end)
end

local function power_save()
    step("Power save", { measures = { "power_save" } }, function()
        display.save_power()
        measure("power_save", meter.supply_current())
        display.start()
    end)
end

---Runs a check that counts faults. A module that does not answer has one fault.
---@param check fun(patterns?: Pattern[]): integer, string?
---@param patterns? Pattern[]
---@return integer faults
---@return string? detail
local function faults_of(check, patterns)
    local answered, faults, detail = responds(function()
        display.start()
        if patterns then
            return check(patterns)
        end
        return check()
    end)
    if answered then
        return faults, detail
    end
    return 1, faults
end

---Adds up the faults that are found at several supply voltages, and keeps the first detail.
local function tally()
    local self = { total = 0 }
    function self.add(vdd, faults, detail)
        self.total = self.total + faults
        self.detail = self.detail or detail and "at " .. vdd .. ", " .. detail
    end
    return self
end

---The supply voltages at which the RAM is tested, each once, with the nominal one last.
---@return Quantity[]
local function ram_supplies()
    if not fixture.sets_vdd() then
        return { part.vdd.nominal }
    end
    local supplies = {}
    for _, vdd in ipairs({ part.vdd.min, part.timing_vdd.min, part.timing_vdd.max, part.vdd.max }) do
        if vdd ~= part.vdd.nominal and vdd ~= supplies[#supplies] then
            supplies[#supplies + 1] = vdd
        end
    end
    supplies[#supplies + 1] = part.vdd.nominal
    return supplies
end

-- The bus and the instructions are judged by what the RAM holds, so they are judged only if the RAM
-- is sound. They share this step because each change of VDD takes time.
local function ram()
    local speed, levels, instructions = part.has("bus_speed"), part.has("input_high"), part.has("instructions")
    local others = {}
    others[#others + 1] = speed and "bus_speed" or nil
    others[#others + 1] = levels and "input_high" or nil
    others[#others + 1] = instructions and "instructions" or nil

    step("Display RAM", { measures = { "ram" }, may_measure = others }, function()
        local ordinary, fast = tally(), tally()
        for _, vdd in ipairs(ram_supplies()) do
            power.on(vdd)
            ordinary.add(vdd, faults_of(display.check_ram, RAM_PATTERNS))
            local timed = vdd == part.timing_vdd.min or vdd == part.timing_vdd.max or not fixture.sets_vdd()
            if speed and ordinary.total == 0 and timed then
                fast.add(vdd, faults_of(display.check_speed, BUS_PATTERNS))
            end
        end
        measure("ram", ordinary.total, ordinary.detail)
        if speed and ordinary.total == 0 then
            measure("bus_speed", fast.total, fast.detail)
        end
        if levels and ordinary.total == 0 then
            measure("input_high", faults_of(display.check_levels, BUS_PATTERNS))
        end
        if instructions and ordinary.total == 0 then
            measure("instructions", faults_of(display.check_instructions))
        end
    end)
end

---@param name string
---@param read fun(): Quantity
---@param stay_lit? boolean
local function backlight_forward(name, read, stay_lit)
    step("Backlight", { measures = { name } }, function()
        backlight.on()
        measure(name, read())
        if not stay_lit then
            backlight.off()
        end
    end)
end

---Does something at the supply voltage for which the datasheet states its timing.
---@param action fun()
function electrical.at_timing_vdd(action)
    local other = part.timing_vdd.nominal ~= part.vdd.nominal
    if other then
        power.on(part.timing_vdd.nominal)
    end
    action()
    if other then
        power.on(part.vdd.nominal)
    end
end

---Declares the whole electrical test, as far as it applies to the part.
---@param stay_lit? boolean true saves time if later steps need the backlight
function electrical.steps(stay_lit)
    electrical.power_up()
    if part.has("status") then
        reset_and_status()
    end

    -- The reverse test borrows the supply's Vop output, which must be empty before and after it. So
    -- the backlight comes before the drive is applied, and the output empties during the RAM test.
    if part.has("led_vf") then
        backlight_forward("led_vf", meter.led_voltage, stay_lit)
    elseif part.has("led_if") then
        backlight_forward("led_if", meter.led_current, stay_lit)
    end
    if part.has("led_ir") then
        step("Backlight in reverse", { measures = { "led_ir" } }, function()
            measure("led_ir", meter.led_reverse_current())
        end)
    end
    if part.has("ram") then
        ram()
    end

    -- The meter takes time to change from volts to amperes, so the currents come last.
    if part.has("vee") then
        converter("vee")
    elseif part.has("vout") then
        converter("vout")
    end
    supply_current()
    if part.has("power_save") then
        power_save()
    end

    step("Bus timing", { measures = part.timing }, function()
        electrical.at_timing_vdd(bus.measure_timing)
    end)
end

return electrical
