-- The bench's adapters, by the ID that is strapped on each. Each lists its signals, from pin 1. A
-- part's pinout() must agree with its adapter's, pin for pin.
local adapters = {}

local COG_PINS = [[
    IRS HPMB PSB C86 VR V0 V1 V2 V3 V4 CAP4+ CAP2- CAP2+ CAP1+ CAP1- CAP3+
    VOUT VSS VDD D7 D6 D5 D4 D3 D2 D1 D0 RD WR A0 RST CS ]]

local ADAPTERS = {
    [1] = {
        name = "20-pin, VSS on pin 1",
        bus = "6800",
        pins = "VSS VDD V0 RS RW E D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST VEE LED+ LED-",
    },
    [2] = {
        name = "20-pin, VDD on pin 1",
        bus = "6800",
        pins = "VDD VSS V0 D0 D1 D2 D3 D4 D5 D6 D7 CS1 CS2 RST RW RS E VSS LED+ LED-",
    },
    [3] = { name = "32-pin flex, strapped for 8080", bus = "8080", pins = COG_PINS },
    [4] = { name = "32-pin flex, strapped for SPI", bus = "spi", pins = COG_PINS },
    [5] = {
        name = "20-pin, D7 on pin 1",
        bus = "6800",
        pins = "D7 D6 D5 D4 D3 D2 D1 D0 E RW RS V0 VDD VSS CS1 CS2 VEE RST LED+ LED-",
    },
}

---States that the part is tested on this adapter.
---@param id integer
function adapters.use(id)
    local found = ADAPTERS[id] or error("lib/adapters.lua has no adapter " .. tostring(id), 2)
    adapter(found.name, { id = id, bus = found.bus, pins = found.pins })
end

return adapters
