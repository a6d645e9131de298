-- What the procedures that look at the glass share.
local optics = {}

---Finds the drive voltage of best contrast, and leaves the glass lit and driven there.
---@return Quantity vop
---@return string? detail
function optics.find_vop()
    display.start()
    display.show("all_on") -- a camera's first picture: the glass settles while the backlight comes up
    backlight.on()
    display.show("checker")
    return glass.find_vop()
end

return optics
