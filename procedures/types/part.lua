---@meta
-- The statements of a part file, for the Lua language server. docs/reference/parts.md explains them.

---A number with its unit, such as "4.3 mA"; a count or a ratio is a plain number.
---@alias PartQuantity string|number

---@alias Bus "6800"|"8080"|"spi"

---Where a figure comes from: give one of the two.
---@class Cited
---@field section? string of the part's datasheet
---@field origin? string "house", or another document

---@class Bounds: Cited
---@field min? PartQuantity
---@field typ? PartQuantity never a limit
---@field max? PartQuantity
---@field condition? string

---Declares an option that must be given, as in NAME:white, and returns the choice.
---@param name string
---@param choices string[]
---@return string
function option(name, choices) end

---Declares an option that may be left out, and returns whether it was given.
---@param name string
---@return boolean
function flag(name) end

---@class PartKeys
---@field maker string
---@field controller "KS0108"|"S6B0108"|"NT7108"|"AIP31108"|"ST7565R"|"ST7565P"|"ST7567"|"UC1701"
---@field bus Bus
---@field select "high"|"low" the level that selects a chip
---@field select_codes? string where the selects are coded: the levels of CS1 and CS2 for each chip, as in "00 10 01"
---@field write_only? boolean the module cannot be read, though its bus could
---@field image "positive"|"negative" dark dots on light, or light on dark
---@field columns? integer dots across, given together with `rows`; 128 if neither is given
---@field rows? integer dots down; 64 if neither is given

---Names the part, which must be named as its file is.
---@param name string
---@param keys PartKeys
function part(name, keys) end

---@class AdapterKeys
---@field id integer strapped on the adapter, 1 to 15
---@field bus Bus
---@field pins string signal names from pin 1, with spaces between

---The adapter that the part is tested on. lib/adapters.lua makes this statement.
---@param name string for the operator
---@param keys AdapterKeys
function adapter(name, keys) end

---@class PinoutKeys: Cited
---@field pins string signal names from pin 1, with spaces between; NC where the adapter's VEE is unused

---The datasheet's pinout, which must agree with the adapter's.
---@param keys PinoutKeys
function pinout(keys) end

---@class GlassKeys
---@field start_line? integer with which the first line of RAM shows at the top; 0 if left out
---@field column_offset? integer the RAM column of the leftmost dot
---@field reverse_columns? boolean
---@field reverse_rows? boolean
---@field bias? "1/7"|"1/9"
---@field ratio? number of the V0 regulator, 3.0 to 6.5 in steps of 0.5
---@field volume? integer the electronic volume to start with, 0 to 63

---How the glass is bonded to its chips, and the drive that it needs. A KS0108 takes only `start_line`.
---An ST7565 needs `column_offset`, `bias`, `ratio` and `volume`.
---@param keys GlassKeys
function glass(keys) end

---@class SizeKeys: Cited
---@field width PartQuantity
---@field height PartQuantity

---@param name "viewing_area"|"active_area"|"dot"|"pitch"
---@param keys SizeKeys
function size(name, keys) end

---The supply voltage or the temperatures at which the part works or may be kept. `timing_vdd` is
---where the timing limits hold, if that is not the whole range of `vdd`.
---@param name "vdd"|"timing_vdd"|"operating"|"storage"
---@param keys Bounds
function range(name, keys) end

---@alias RatingName
---| "vdd"
---| "idd" the supply's current limit
---| "vop"
---| "led_current"
---| "led_voltage"
---| "led_reverse_voltage"
---| "led_power"

---An absolute maximum rating: the bench never applies more than `max`.
---@param name RatingName
---@param keys Bounds
function rating(name, keys) end

---@class WaiverKeys
---@field max PartQuantity what the bench may apply instead
---@field reason string

---Knowingly exceeds a rating.
---@param name RatingName
---@param keys WaiverKeys
function waiver(name, keys) end

---@class BacklightKeys
---@field drive "none"|"current"|"voltage" the quantity that the bench sets; the other one is judged
---@field compliance? PartQuantity the supply's limit for the quantity that is not set
---@field derating? PartQuantity taken off the current above 25 °C, such as "0.36 mA/°C"
---@field colour? "white"|"yellow-green"|"green"|"amber"|"red"|"blue" on the screen; white if absent

---@param keys BacklightKeys
function backlight(keys) end

---@class SweepKeys
---@field low PartQuantity
---@field start PartQuantity
---@field high PartQuantity

--- The range of drive voltages in which the station searches for the best contrast.
---@param keys SweepKeys
function sweep(keys) end

---@class LimitKeys: Bounds
---@field floor? PartQuantity a house bound: a value below it fails, but one above it need not be good
---@field ceiling? PartQuantity a house bound: a value above it fails, but one below it need not be good
---@field at? PartQuantity the test condition that the bench sets up, for led_* and vop*
---@field unit? string for a measurement of your own that has no bounds
---@field class? "critical"|"major"|"minor" of the defect; major if left out
---@field own? boolean the name is your own, though it is close to a standard one

---A measurement that applies to the part, and what it must meet.
---@param name string
---@param keys LimitKeys
function limit(name, keys) end

---@class FigureKeys: Bounds
---@field text? string a value that is not a plain quantity, such as "0.7 VDD to VDD"
---@field judged_by? string the limits and delivery checks that judge it; by default, one of the same name
---@field untested? string a sentence on what they leave untested, or on why nothing tests it

---What the datasheet states besides its limits. `lcdqa parts PART --coverage` says what judges it.
---@param name string
---@param keys FigureKeys
function figure(name, keys) end

---@class BlemishKeys
---@field text string for the operator
---@field off_glass? boolean it is on the board or the frame, and has no place

---A kind of defect that has a size. docs/reference/cosmetics.md explains the criteria.
---@param name string
---@param keys BlemishKeys
function blemish(name, keys) end

---@class RuleKeys: Cited
---@field kinds string blemishes that are counted together, with spaces between
---@field over? PartQuantity counts those whose (length + width) / 2 is above this
---@field up_to? PartQuantity and at most this
---@field length_over? PartQuantity
---@field length_up_to? PartQuantity
---@field width_over? PartQuantity
---@field width_up_to? PartQuantity
---@field allowed? integer how many there may be
---@field apart? PartQuantity instead: what other rules count must be further apart than this
---@field area? "active"|"active+border" the border counts as a house rule
---@field class "critical"|"major"|"minor"

--- How many blemishes of a size are allowed, or how far apart they must be.
---@param name string
---@param keys RuleKeys
function rule(name, keys) end

---@class CheckKeys: Cited
---@field group string
---@field text string the fault, for the operator
---@field class "critical"|"major"|"minor"

---An item of the cosmetic checklist.
---@param name string
---@param keys CheckKeys
function check(name, keys) end

---@class StressKeys: Cited
---@field kind "storage"|"operation"|"cycle"|"guided"
---@field at? PartQuantity the temperature of storage or operation
---@field low? PartQuantity of a cycle
---@field high? PartQuantity of a cycle
---@field duration? PartQuantity at `at`, or at each end of a cycle
---@field pause? PartQuantity at 25 °C between the ends of a cycle
---@field cycles? integer
---@field text? string what the operator does in a guided test
---@field recovery? PartQuantity at 25 °C, before the module is tested again
---@field inspect_within? PartQuantity of the end of the recovery, on a tray; 72 h if it is left out

---A reliability test. docs/reference/chamber.md explains them.
---@param name string
---@param keys StressKeys
function stress(name, keys) end

---A code that a box's label may give for this variant. docs/reference/lots.md explains patterns.
---@param pattern string
---@param keys Cited
function order_code(pattern, keys) end

---What this part's serials look like. Any other scan is refused.
---@param keys { pattern: string }
function serials(keys) end

---@class DeliveryCheckKeys: Cited
---@field text string what must be true, as a sentence
---@field min? PartQuantity with this or `max`, the operator enters readings
---@field max? PartQuantity
---@field modules? integer on how many modules it is measured; 3 if left out

---A check of the whole delivery, which is asked once a lot. If it fails, the lot is rejected.
---@param name string `part_number`, `quantity` and `packaging` replace the house's checks
---@param keys DeliveryCheckKeys
function delivery_check(name, keys) end
