#include "station/part/describe.h"

#include <math.h>

enum {
    USUAL_MODULES = 3,
    MOST_MODULES = 20,
};

/* A part file's check of the same name takes the place of one of these. */
static const struct {
    const char *name, *text;
} HOUSE_CHECKS[] = {
    {"part_number", "The part number and variant on the goods are those that were ordered."},
    {QUANTITY_CHECK, "The quantity that came is that which was ordered."},
    {"packaging", "The packaging is whole, dry and safe against static."},
};

static void clear_check(void *data)
{
    DeliveryCheck *check = data;
    g_free(check->name);
    g_free(check->text);
    g_free(check->origin);
}

void receiving_clear(Receiving *receiving)
{
    g_strfreev(receiving->order_codes);
    g_free(receiving->serial_pattern);
    g_clear_pointer(&receiving->checks, g_array_unref);
}

const DeliveryCheck *receiving_check(const Receiving *receiving, const char *name)
{
    for (guint i = 0; i < receiving->checks->len; i++)
        if (g_str_equal(g_array_index(receiving->checks, DeliveryCheck, i).name, name))
            return &g_array_index(receiving->checks, DeliveryCheck, i);
    return NULL;
}

static void read_bounds(DeliveryCheck *check, const Statement *statement)
{
    const char *bound = statement_find(statement, "min") ?: statement_find(statement, "max");
    bool counted = statement_find(statement, "modules") != NULL;
    if (!bound) {
        if (counted)
            statement_refuse(statement, "modules", "`modules` needs a `min` or a `max`");
        return;
    }
    Quantity quantity = {0};
    quantity_parse(bound, &quantity, NULL); /* a bad bound is reported when the bounds are read */
    check->unit = quantity.unit;
    check->min = statement_bound(statement, "min", check->unit);
    check->max = statement_bound(statement, "max", check->unit);
    check->modules =
        counted ? statement_integer(statement, "modules", 1, MOST_MODULES) : USUAL_MODULES;
    if (check->min > check->max)
        statement_refuse(statement, "min", "`min` is above `max`");
    if (!(fmin(check->min, check->max) > 0))
        statement_refuse(statement, NULL, "`min` and `max` must be above zero");
}

static void read_check(Part *part, const Statement *statement)
{
    if (!part_is_name(statement->name))
        statement_refuse(statement, NULL,
                         "a name may have only lower-case letters, digits and underscores");
    DeliveryCheck check = {g_strdup(statement->name), g_strdup(statement_text(statement, "text")),
                           .origin = statement_origin(statement, part->name)};
    read_bounds(&check, statement);
    GArray *checks = part->receiving.checks;
    guint place = 0;
    while (place < checks->len &&
           !g_str_equal(g_array_index(checks, DeliveryCheck, place).name, check.name))
        place++;
    if (place < checks->len)
        g_array_remove_index(checks, place);
    g_array_insert_val(checks, place, check);
}

void describe_receiving(Part *part, Script *script)
{
    Receiving *receiving = &part->receiving;
    receiving->checks = g_array_new(FALSE, FALSE, sizeof(DeliveryCheck));
    g_array_set_clear_func(receiving->checks, clear_check);
    for (size_t i = 0; i < G_N_ELEMENTS(HOUSE_CHECKS); i++) {
        DeliveryCheck check = {g_strdup(HOUSE_CHECKS[i].name), g_strdup(HOUSE_CHECKS[i].text),
                               .origin = g_strdup("house")};
        g_array_append_val(receiving->checks, check);
    }

    g_autoptr(GStrvBuilder) codes = g_strv_builder_new();
    for (unsigned i = 0; i < script->statements->len; i++) {
        const Statement *statement = script->statements->pdata[i];
        if (g_str_equal(statement->kind, "delivery_check"))
            read_check(part, statement);
        if (g_str_equal(statement->kind, "order_code")) {
            g_free(statement_origin(statement, part->name));
            g_strv_builder_add(codes, statement->name);
        }
    }
    receiving->order_codes = g_strv_builder_end(codes);

    const Statement *serials = script_find(script, "serials", NULL);
    receiving->serial_pattern = serials ? g_strdup(statement_text(serials, "pattern")) : NULL;
}
