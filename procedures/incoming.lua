-- Incoming inspection. Its steps are in lib/inspection.lua, as `reliability` takes them too.
require("inspection").steps()
