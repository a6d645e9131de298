-- Figures that all datasheets of KS0108 modules copy from the controller's. Each part file gives
-- the section of its own datasheet that has them.
local ks0108 = {}

local CONDITION = "VDD = 4.5 to 5.5 V"

---The limits of the 6800 bus.
---@param section string
---@param keys? { write_only: boolean } for a module that cannot be read
function ks0108.timing(section, keys)
    limit("e_cycle", { min = "1000 ns", condition = CONDITION, section = section })
    limit("e_high", { min = "450 ns", condition = CONDITION, section = section })
    limit("e_low", { min = "450 ns", condition = CONDITION, section = section })
    limit("address_setup", { min = "140 ns", condition = CONDITION, section = section })
    limit("address_hold", { min = "10 ns", condition = CONDITION, section = section })
    limit("data_setup", { min = "200 ns", condition = CONDITION, section = section })
    limit("data_hold", { min = "10 ns", condition = CONDITION, section = section })
    if not (keys and keys.write_only) then
        limit("read_delay", { max = "320 ns", condition = CONDITION, section = section })
        limit("read_hold", { min = "20 ns", condition = CONDITION, section = section })
    end
    limit("edge_time", { max = "25 ns", condition = CONDITION, section = section })
    -- No module's datasheet repeats this one.
    limit("reset_pulse", { min = "1 µs", condition = CONDITION, origin = "KS0108B datasheet" })
end

---The logic levels of the inputs.
---@param section string
function ks0108.input_levels(section)
    figure("input_high", { text = "0.7 VDD to VDD", section = section })
    limit("input_high", { max = 0, at = "3.5 V", condition = "write errors at VDD = 5 V", section = section })
    figure("input_low", { text = "VSS to 0.3 VDD", section = section })
end

---The seven instructions.
---@param section string
---@param keys? { write_only: boolean } for a module that cannot be read
function ks0108.instructions(section, keys)
    local write_only = keys and keys.write_only
    figure("instruction_set", {
        text = "display on and off, start line, page, column, status, write and read",
        judged_by = write_only and "patterns glass_instructions" or "status ram instructions glass_instructions",
        untested = write_only and "The module cannot be read, so status and read are not tried." or nil,
        section = section,
    })
end

---The glass of the common 93 × 70 mm module.
---@param section string
function ks0108.glass_93x70(section)
    size("viewing_area", { width = "72.0 mm", height = "40.0 mm", section = section })
    size("active_area", { width = "66.52 mm", height = "33.24 mm", section = section })
    size("dot", { width = "0.48 mm", height = "0.48 mm", section = section })
    size("pitch", { width = "0.52 mm", height = "0.52 mm", section = section })
end

return ks0108
