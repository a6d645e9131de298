-- Runs the part file's reliability tests, one after another. The module gets the whole incoming
-- inspection first, and again after each test. The drift from one inspection to the next is
-- recorded.
-- A tray takes the unpowered tests from here too: see docs/guides/tray.md.
local inspection = require("inspection")

local ROOM = quantity("25 °C")

---@type table<string, fun(stress: Stress)>
local apply = {}

function apply.storage(stress)
    chamber.soak(stress.at, stress.duration)
end

function apply.operation(stress)
    chamber.set(stress.at)
    power.on(part.vdd.nominal)
    display.start()
    display.drive()
    display.show("checker")
    backlight.on()
    chamber.soak(stress.at, stress.duration)
    power.off()
end

function apply.cycle(stress)
    for _ = 1, stress.cycles do
        chamber.soak(stress.low, stress.duration)
        chamber.soak(ROOM, stress.pause)
        chamber.soak(stress.high, stress.duration)
        chamber.soak(ROOM, stress.pause)
    end
end

function apply.guided(stress)
    if fixture.holds_module() then
        chamber.soak(ROOM, "0 s") -- so that the module can be handled
        operator.instruct("Take the module out for this test: " .. stress.text .. ". Then seat it again.")
    else
        operator.instruct("Put the whole tray through this test: " .. stress.text .. ".")
    end
    if not operator.confirm("Was the whole test done as described?") then
        give_up("the operator did not confirm the test")
    end
end

local drifting, drifts = {}, {}
for _, name in ipairs({ "idd", "vop", "led_vf", "led_if" }) do
    if part.has(name) and part.has(name .. "_drift") then
        table.insert(drifting, name)
        table.insert(drifts, name .. "_drift")
    end
end

assert(#part.stresses > 0, "the part file has no stress(), so there is nothing to test")

inspection.steps()

for _, stress in ipairs(part.stresses) do
    stage(stress.name)

    -- These two steps last for days: they go on after a restart, and after a passing fault of the bench.
    local retries = stress.kind == "guided" and 0 or 2
    step("Stress", { resumable = true, retries = retries, tray = "exposure" }, function()
        if fixture.holds_module() then
            power.off()
        end
        note(stress.text .. " (" .. stress.origin .. ")")
        apply[stress.kind](stress)
    end)

    step("Recovery", { resumable = true, retries = 2, tray = "recovery" }, function()
        chamber.soak(ROOM, stress.recovery)
    end)

    inspection.steps()

    step("Drift", { measures = drifts }, function()
        for i, name in ipairs(drifting) do
            measure(drifts[i], drift(name))
        end
    end)
end
