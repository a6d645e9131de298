---@meta
-- The station's actions, for the Lua language server. `./dev api` writes this file from station/actions/.

fixture = {}

---Confirms that the right adapter is fitted and that a module is seated.
function fixture.check() end

---False in a tray's exposure, which has no module in the fixture.
---@return boolean
function fixture.holds_module() end

---False on the starter bench, where `power.on` gives the nominal VDD whatever is asked.
---@return boolean
function fixture.sets_vdd() end

power = {}

---Checks the socket and applies VDD under the current limit, or changes VDD.
---@param vdd Amount
function power.on(vdd) end

---Checks the bench, and turns everything off.
function power.off() end

backlight = {}

---Applies the part's test current or voltage, derated in a hot chamber. It does nothing if the
---part has no backlight.
function backlight.on() end

---Turns the backlight off.
function backlight.off() end

meter = {}

---Reads IDD. That includes the drive's load, so it first applies an outside drive that is off.
---@return Quantity reading
---@return string? detail
function meter.supply_current() end

---Reads the module's own converter: VEE into 4.7 kΩ, or the VOUT of an ST7565 that has been
---started.
---@return Quantity reading
---@return string? detail
function meter.converter_voltage() end

---Reads the voltage across the backlight, which must be on.
---@return Quantity reading
---@return string? detail
function meter.led_voltage() end

---Reads the current through the backlight, which must be on.
---@return Quantity reading
---@return string? detail
function meter.led_current() end

---Reads the backlight's current at the part's reverse voltage, and leaves it off.
---@return Quantity reading
---@return string? detail
function meter.led_reverse_current() end

display = {}

---Resets the controller and turns the display on.
function display.start() end

---Applies the drive voltage: the last one chosen, or the start of the part's sweep.
function display.drive() end

---Writes a pattern or a picture to the display.
---@param pattern Showable
function display.show(pattern) end

---Counts wrong status readings around a reset. The display must be readable, which it is not over
---SPI.
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function display.check_reset() end

---Writes and reads back each pattern, and counts wrong bits. The display must be readable.
---@param patterns Showable[]
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function display.check_ram(patterns) end

---As `display.check_ram`, but writes at the datasheet's speed.
---@param patterns Showable[]
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function display.check_speed(patterns) end

---As `display.check_ram`, but with the high level of the bus at the part's lowest VIH.
---@param patterns Showable[]
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function display.check_levels(patterns) end

bus = {}

---Captures the bus and records every timing measurement in `part.timing` by itself.
function bus.measure_timing() end

---Sends raw command bytes to one chip, or to all. What could exceed a rating is refused.
---@param bytes integer|integer[]
---@param chip? integer
function display.command(bytes, chip) end

---Sends data bytes to one chip, or to all.
---@param bytes integer|integer[]
---@param chip? integer
function display.write(bytes, chip) end

---Returns a list of data bytes from one chip, or from the first. The first byte after a change of
---address is the chip's dummy read.
---@param count integer
---@param chip? integer
---@return integer[]
function display.read(count, chip) end

---Returns the status byte of one chip, or of the first.
---@param chip? integer
---@return number reading
---@return string? detail
function display.status(chip) end

---Counts the instructions that do not work, of those that show in the status or the RAM. The
---display must be started and readable.
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function display.check_instructions() end

---Puts a controller of the ST7565 family into power save, until `display.start()`.
function display.save_power() end

glass = {}

---Has the camera, or else the operator, judge the other instructions, and counts those that do not
---work. The glass must be driven and lit.
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function glass.check_instructions() end

---For a module that cannot be read: writes a picture with the high level of the bus at the part's
---lowest VIH, and gives 1 if the camera or the operator finds it wrong.
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function glass.check_levels() end

---With a camera, records `contrast_ratio`, `rise_time`, `fall_time` and `evenness`, which the step
---does not declare. Without one it does nothing.
function glass.measure_optics() end

---Has the camera, or else the operator, judge each pattern, and counts wrong dots.
---@param patterns Showable[]
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function glass.inspect(patterns) end

---Has the camera, or else the operator, find the best contrast, and returns that voltage. At an
---end of the sweep it returns only a bound.
---@return Quantity reading
---@return string? detail
function glass.find_vop() end

operator = {}

---Asks for blemishes and checklist faults, and counts the cosmetic rules that they break. A camera
---adds the spots that it sees.
---@return integer count
---@return string? detail
---@return DefectClass? class the worst, where the part's rules give one
function operator.inspect() end

thermometer = {}

---Returns whether the bench has a thermometer.
---@return boolean
function thermometer.fitted() end

---Reads the temperature beside the module.
---@return Quantity reading
---@return string? detail
function thermometer.read() end

chamber = {}

---Sets the chamber, or has the operator do it. It does not wait for the temperature.
---@param temperature Amount
function chamber.set(temperature) end

---Sets the chamber, waits until the module is steady there, and keeps it so. Only the time that is
---measured at that temperature counts.
---@param temperature Amount
---@param duration Amount
function chamber.soak(temperature, duration) end

---Ends the attempt as an error unless the module is within 2 °C of the set point.
function chamber.check() end

instrument = {}

---Returns whether the bench file has a further instrument or a reading of that name.
---@param name string
---@return boolean
function instrument.fitted(name) end

---Takes a reading that the bench file describes. `unit` must agree with it; "" is a plain number.
---@param reading string
---@param unit string
---@return Quantity|number reading a plain number if it has no unit
function instrument.read(reading, unit) end

---Sends a command to a further instrument, and waits until it has been taken.
---@param name string
---@param command string
function instrument.send(name, command) end

---Sends a query to a further instrument, and returns its reply as text.
---@param name string
---@param query string
---@return string
function instrument.ask(name, query) end

---Returns the operator's yes or no. A no fails the module only if the procedure measures it.
---@param text string
---@param options? QuestionOptions
---@return boolean
function operator.confirm(text, options) end

---Shows the text, and waits until the operator has done it.
---@param text string
---@param options? QuestionOptions
function operator.instruct(text, options) end

---Asks for a number in `unit`, which a person or a USB gauge types.
---@param text string
---@param unit string
---@param options? NumberOptions
---@return Quantity|number reading a plain number if it has no unit
function operator.number(text, unit, options) end

---Asks for one of 2 to 9 choices, and returns its words.
---@param text string
---@param choices string[]
---@param options? QuestionOptions
---@return string
function operator.choose(text, choices, options) end

---Asks for a line of text, which may be typed or scanned.
---@param text string
---@param options? QuestionOptions
---@return string
function operator.text(text, options) end

---Adds a line to the step's record.
---@param text string
function note(text) end

---Keeps a string or a picture as a file in the step's record.
---@param name string
---@param content string|Picture
function attach(name, content) end

---Waits, and keeps checking the bench while the module is powered.
---@param duration Amount
function wait(duration) end

---Ends the attempt as an error: the station cannot decide.
---@param text string
function give_up(text) end
