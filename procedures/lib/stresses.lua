-- Reliability tests that part files share.
local stresses = {}

-- The recovery time for a datasheet that gives none.
stresses.RECOVERY = "2 h"

---Records the drift of IDD, Vop and the backlight. No datasheet limits it.
---@param led? "led_vf"|"led_if" the backlight's measurement, if there is a backlight
---@param most? table<string, string> the house's limits of drift either way, such as { idd = "0.3 mA" }
function stresses.drifts(led, most)
    local units = { idd = "A", vop = "V", led_vf = "V", led_if = "A" }
    for name in pairs(most or {}) do
        assert(name == "idd" or name == "vop" or name == led, "this part has no drift of " .. name)
    end
    for _, name in ipairs({ "idd", "vop", led }) do
        local max = most and most[name]
        limit(name .. "_drift", {
            unit = not max and units[name] or nil, min = max and "-" .. max, max = max,
            condition = "after a stress, less before it", origin = "house",
        })
    end
end

---@class SoakKeys: Cited
---@field storage PartQuantity[] the low and the high temperature
---@field operation PartQuantity[] likewise
---@field duration PartQuantity of each
---@field recovery? PartQuantity

---Storage and operation, each hot and cold.
---@param keys SoakKeys
function stresses.soaks(keys)
    for _, kind in ipairs({ "storage", "operation" }) do
        for i, side in ipairs({ "hot", "cold" }) do
            stress(side .. "_" .. kind, {
                kind = kind, at = keys[kind][3 - i], duration = keys.duration,
                recovery = keys.recovery or stresses.RECOVERY, section = keys.section, origin = keys.origin,
            })
        end
    end
end

---@class CycleKeys: Cited
---@field low PartQuantity
---@field high PartQuantity
---@field recovery? PartQuantity

---Ten cycles of 30 min at each end, with 5 min at 25 °C between.
---@param keys CycleKeys
function stresses.cycling(keys)
    stress("cycling", {
        kind = "cycle", low = keys.low, high = keys.high, duration = "30 min", pause = "5 min", cycles = 10,
        recovery = keys.recovery or stresses.RECOVERY, section = keys.section, origin = keys.origin,
    })
end

---The humidity and mechanical tests that P-tec and Winstar both list.
---@param section string
function stresses.humidity_and_transport(section)
    for _, test in ipairs({
        { "humid_storage", "96 h unpowered at 60 °C and 90 % RH", stresses.RECOVERY },
        { "humid_operation", "96 h powered at 50 °C and 90 % RH", stresses.RECOVERY },
        { "vibration", "30 min of vibration, at 1.5 mm peak to peak from 10 to 22 Hz and 1.5 G from 22 to 500 Hz" },
        { "shock", "three half-sine shocks of 50 G and 11 ms in each direction" },
    }) do
        stress(test[1], { kind = "guided", text = test[2], recovery = test[3], section = section })
    end
end

return stresses
