-- What the procedures that look at the glass share.
local optics = {}

---Finds the drive voltage of best contrast, and leaves the glass lit and driven there.
---@return Quantity vop
---@return string? detail
function optics.find_vop()
    display.start()
    backlight.on()
    display.show("checker")
    return glass.find_vop()
end

return optics
