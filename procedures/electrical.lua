-- Everything that needs no eye: power, controller, RAM, backlight and bus timing.
require("electrical").steps()
