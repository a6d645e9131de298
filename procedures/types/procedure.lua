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
---| "blocks"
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

---Dots, from 0,0 at the top left. A drawing function returns the picture, and ignores dots outside it.
---@class Picture
---@field width integer
---@field height integer
---@field set fun(self: Picture, x: number, y: number, on?: boolean): Picture
---@field get fun(self: Picture, x: number, y: number): boolean
---@field line fun(self: Picture, x1: number, y1: number, x2: number, y2: number, on?: boolean): Picture
---@field rectangle fun(self: Picture, x: number, y: number, w: number, h: number, on?: boolean): Picture
---@field fill fun(self: Picture, x: number, y: number, w: number, h: number, on?: boolean): Picture
---@field text fun(self: Picture, x: number, y: number, text: string, size?: integer): Picture
---@field paste fun(self: Picture, x: number, y: number, other: Picture): Picture
---@field invert fun(self: Picture): Picture

picture = {}

---A picture with every dot off: of that size, or else of the display's.
---@param width? integer
---@param height? integer
---@return Picture
function picture.new(width, height) end

---Reads a PBM or a PNG. A dark pixel is a dot that is on.
---@param file string its name in the folder pictures/
---@return Picture
function picture.load(file) end

---A pattern, a picture, or the name of a file in pictures/.
---@alias Showable Pattern|Picture|string

---@class QuestionOptions
---@field picture? Picture|string to show with the question; a PNG, JPEG or PBM in pictures/

---@class NumberOptions: QuestionOptions
---@field least? Amount|number an answer below this is a typing mistake, and is asked for again
---@field most? Amount|number

---The points of one measurement.
---@class Curve
---@field add fun(self: Curve, x: Amount|number, y: Amount|number) with the conditions of the reading
---@operator len: integer

---A curve with no points, to be given to measure().
---@param axis string what is varied, such as "VDD"
---@return Curve
function curve(axis) end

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
---@field tray? "exposure"|"recovery" on a tray, an exposure is done once for all, and a recovery is timed by the clock

---Declares a step.
---@param name string
---@param options StepOptions
---@param body fun()
---@overload fun(name: string, body: fun())
function step(name, options, body) end

---The steps declared from here on may measure again what earlier ones did, as NAME@STAGE.
---@param name string
function stage(name) end

--- Returns a measurement's value in this stage, minus its value in the latest earlier stage that
--- has one.
---@param name string
---@return Quantity
function drift(name) end

---Declares what runs last, whatever happened.
---@param body fun()
function teardown(body) end

---@alias DefectClass "critical"|"major"|"minor"

---Judges a value by the part's limit and records it.
---@param name string as the step declares it
---@param value Amount|number|Curve
---@param detail? string
---@param class? DefectClass of a failure, in place of the limit's
---@return boolean good it passed, or has no limit
function measure(name, value, detail, class) end

---Like pcall, for the module's own faults. The step must then fail a measurement, unless VDD was
---outside the operating range.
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
---@field image "positive"|"negative" dark dots on a light background, or the reverse
---@field columns integer of dots
---@field rows integer
---@field chips integer side by side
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

---@param name string of a measurement
---@return string condition as the part file words it; "" if the part lacks the measurement
function part.condition(name) end
