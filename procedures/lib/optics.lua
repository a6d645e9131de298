-- What the procedures that look at the glass share.
local optics = {}

---Finds the drive voltage of best contrast, and leaves the glass lit and driven there.
---@param meanwhile? fun() other work, to be done while the glass settles
---@return Quantity vop
---@return string? detail
function optics.find_vop(meanwhile)
    display.start()
    display.show("blocks") -- the first pattern of a camera's search
    backlight.on()
    if meanwhile then
        meanwhile()
    end
    return glass.find_vop()
end

return optics
