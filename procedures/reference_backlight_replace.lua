-- Makes a good module's backlight the camera's reference, however unlike the present one it is.
require("reference_backlight").steps()
