---@meta
-- What a procedure can use, for the Lua language server. docs/reference/procedures.md explains it.
-- `part` and `glass` are tables here, and functions in a part file (part.lua).

---A number with a unit. Those of one unit can be added, subtracted and compared.
---@class Quantity
---@field value number with no prefix: in V, A, s or °C
---@field unit string
---@operator add(Amount): Quantity
---@operator sub(Amount): Quantity
---@operator mul(number): Quantity
---@operator div(number): Quantity
---@operator div(Quantity): number
---@operator unm: Quantity
---@operator concat(any): string

---A quantity, or a text such as "4.3 mA".
---@alias Amount Quantity|string

---@alias Pattern
---| "all_on"
---| "all_off"
---| "checker"
---| "checker_inverse"
---| "rows"
---| "rows_inverse"
---| "columns"
---| "columns_inverse"
---| "border"
---| "left_half"
---| "right_half"
---| "address"
---| "address_inverse"
---| "walking_one"
---| "walking_zero"

---@param text string such as "4.3 mA"
---@return Quantity
function quantity(text) end

---A reading known only to be `bound` or more.
---@param bound Amount
---@return Quantity
function at_least(bound) end

---@class StepOptions
---@field measures? string[] what the step must measure
---@field may_measure? string[] what it may leave out
---@field timeout? Amount for each attempt, waits and prompts included
---@field retries? integer further attempts after an error, 0 to 10; never after a failure
---@field stop_on_fail? boolean skip to the teardown if this step fails
---@field resumable? boolean an unfinished run may go on from here: it needs no earlier power or variable

---Declares a step.
---@param name string
---@param options StepOptions
---@param body fun()
---@overload fun(name: string, body: fun())
function step(name, options, body) end

---The steps declared from here on may measure again what earlier ones did, as NAME@STAGE.
---@param name string
function stage(name) end

---This stage's value of a measurement, less that of the last stage before it that has one.
---@param name string
---@return Quantity
function drift(name) end

---Declares what runs last, whatever happened.
---@param body fun()
function teardown(body) end

---@alias DefectClass "major"|"minor"

---Judges a value by the part's limit and records it.
---@param name string as the step declares it
---@param value Amount|number
---@param detail? string
---@param class? DefectClass of a failure, in place of the limit's
---@return boolean good it passed, or has no limit
function measure(name, value, detail, class) end

---Like pcall, for the module's own faults. The step must then fail a measurement.
---@param f function
---@param ... any
---@return boolean answered
---@return any ... the results of `f`, or the cause
function responds(f, ...) end

---Ends the attempt as an error: the station cannot decide.
---@param text string
function give_up(text) end

---Adds a line to the step's record.
---@param text string
function note(text) end

---@param duration Amount
function wait(duration) end

---@class VopPoint
---@field measurement string
---@field temperature Quantity

---A reliability test, with the fields that its kind has in the part file.
---@class Stress
---@field name string
---@field kind "storage"|"operation"|"cycle"|"guided"
---@field text string what is done
---@field origin string
---@field at Quantity
---@field low Quantity
---@field high Quantity
---@field duration Quantity
---@field pause Quantity
---@field cycles integer
---@field recovery Quantity

---The part under test.
---@class Part
---@field name string with its options
---@field controller "KS0108"|"ST7565R"
---@field bus Bus
---@field vdd { min: Quantity, nominal: Quantity, max: Quantity }
---@field current_limit Quantity of the VDD supply
---@field timing string[] the names of its timing measurements
---@field vop_points VopPoint[]
---@field stresses Stress[]
part = {}

---@param name string of a measurement
---@return boolean
function part.has(name) end

operator = {}

---Waits until the operator has done it.
---@param text string
function operator.instruct(text) end

---Has the operator report blemishes and checklist faults, and judges them by the part's rules.
---@return integer broken_rules
---@return string? detail
---@return DefectClass? class the worst
function operator.inspect() end

---@param text string
---@return boolean yes
function operator.confirm(text) end

fixture = {}

---Confirms the adapter, and that a module is seated.
function fixture.check() end

power = {}

---Applies VDD under the current limit, or changes it.
---@param vdd Amount
function power.on(vdd) end

---Turns everything off.
function power.off() end

backlight = {}

---Applies the part's test current or voltage.
function backlight.on() end

function backlight.off() end

meter = {}

---@return Quantity
function meter.supply_current() end

---The backlight must be on.
---@return Quantity
function meter.led_voltage() end

---The backlight must be on.
---@return Quantity
function meter.led_current() end

---Leaves the backlight off.
---@return Quantity
function meter.led_reverse_current() end

display = {}

---Resets the controller and turns the display on.
function display.start() end

---Applies the drive voltage: the last one chosen, or the start of the part's sweep.
function display.drive() end

---@param pattern Pattern
function display.show(pattern) end

---Reads the status around a reset. Not over SPI.
---@return integer faults
---@return string? detail
function display.check_reset() end

---Writes and reads back each pattern. Not over SPI.
---@param patterns Pattern[]
---@return integer wrong_bits
---@return string? detail
function display.check_ram(patterns) end

bus = {}

---Captures the bus, and records every measurement in `part.timing`.
function bus.measure_timing() end

glass = {}

---Has the camera, or else the operator, judge each pattern.
---@param patterns Pattern[]
---@return integer wrong_dots
---@return string? detail
---@return DefectClass? class by the part's cosmetic rules
function glass.inspect(patterns) end

---Has the camera, or else the operator, find the drive voltage of best contrast.
---@return Quantity vop only a bound, at an end of the sweep
---@return string? detail
function glass.find_vop() end

---With a camera, records `contrast_ratio`, `rise_time`, `fall_time` and `evenness`. A step does not
---declare them. Without a camera it does nothing.
function glass.measure_optics() end

thermometer = {}

---@return boolean
function thermometer.fitted() end

---@return Quantity
function thermometer.read() end

chamber = {}

---Sets the chamber, or has the operator do it, and does not wait for it to get there.
---@param temperature Amount
function chamber.set(temperature) end

---Sets the chamber, waits until the module is steady there, and keeps it so.
---@param temperature Amount
---@param duration Amount only time that is seen at temperature counts
function chamber.soak(temperature, duration) end

---Gives up unless the module is still at the set point.
function chamber.check() end
