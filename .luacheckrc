-- Part files and procedures have different globals; a helper in lib/ may serve either.
stds.part = {
    read_globals = {
        "delivery_check", "order_code", "serials",
        "adapter", "backlight", "blemish", "check", "figure", "flag", "glass", "limit", "option",
        "part", "pinout", "range", "rating", "rule", "size", "stress", "sweep", "waiver",
    },
}

-- A procedure's globals are those that the annotations declare.
stds.procedure = { read_globals = {} }
for _, file in ipairs({ "procedure", "actions" }) do
    for line in io.lines("procedures/types/" .. file .. ".lua") do
        stds.procedure.read_globals[#stds.procedure.read_globals + 1] =
            line:match("^function ([%w_]+)%(") or line:match("^([%w_]+) = {}")
    end
end

std = "lua54+procedure"
exclude_files = { "build*/" }
files["procedures/parts"] = { std = "lua54+part" }
files["procedures/lib"] = { std = "lua54+part+procedure" }
files["procedures/types"] = { std = "lua54", allow_defined_top = true, unused_args = false, ignore = { "131" } }
