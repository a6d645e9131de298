-- The tests that need no operator or camera: power, controller, RAM, backlight and bus timing.
require("electrical").steps()
