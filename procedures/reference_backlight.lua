-- Makes a good module's backlight the camera's reference. It is refused if it is unlike the present one.
require("reference_backlight").steps()
