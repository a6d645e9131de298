---@meta
-- What a procedure can use, for the Lua language server. docs/reference/procedures.md explains it.
-- `part` and `glass` are tables here, and functions in a part file (part.lua).
-- The station's actions are in actions.lua.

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
---@field controller string such as "KS0108" or "ST7565R"
---@field bus Bus
---@field vdd { min: Quantity, nominal: Quantity, max: Quantity }
---@field timing_vdd { min: Quantity, nominal: Quantity, max: Quantity } where its timing limits hold
---@field current_limit Quantity of the VDD supply
---@field timing string[] the names of its timing measurements
---@field vop_points VopPoint[]
---@field stresses Stress[]
part = {}

---@param name string of a measurement
---@return boolean
function part.has(name) end
