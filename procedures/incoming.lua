-- Incoming inspection. Its steps are in lib/inspection.lua, because `reliability` uses them too.
require("inspection").steps()
