-- Part files and procedures have different globals; a helper in lib/ may serve either.
stds.part = {
    read_globals = {
        "delivery_check", "order_code", "serials",
        "adapter", "backlight", "blemish", "check", "figure", "flag", "glass", "limit", "option",
        "part", "pinout", "range", "rating", "rule", "size", "stress", "sweep", "waiver",
    },
}
stds.procedure = {
    read_globals = {
        "at_least", "backlight", "bus", "chamber", "display", "drift", "fixture", "give_up", "glass",
        "measure", "meter", "note", "operator", "part", "power", "quantity", "responds", "stage",
        "step", "teardown", "thermometer", "wait",
    },
}

std = "lua54+procedure"
exclude_files = { "build*/" }
files["procedures/parts"] = { std = "lua54+part" }
files["procedures/lib"] = { std = "lua54+part+procedure" }
files["procedures/types"] = { std = "lua54", allow_defined_top = true, unused_args = false, ignore = { "131" } }
