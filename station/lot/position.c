#include "station/lot/position.h"

typedef struct {
    int boxes, trays, places; /* 0 for the first two where they are not given */
} Packing;

static bool read_packing(const char *text, int size, Packing *packing, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) numbers = g_regex_split_simple("[xX×*]", valid, 0, 0);
    int *const fields[] = {&packing->places, &packing->trays, &packing->boxes};
    guint count = g_strv_length(numbers);
    bool read = count >= 1 && count <= G_N_ELEMENTS(fields);
    for (guint i = 0; read && i < count; i++) {
        guint64 value = 0;
        read = g_ascii_string_to_unsigned(g_strstrip(numbers[count - 1 - i]), 10, 1, 10000, &value,
                                          NULL);
        *fields[i] = MAX((int)value, 1);
    }
    if (!read)
        return fail(error, ERROR_INPUT,
                    "the packing is the trays in a box and the places in a tray, such as 5x24, not "
                    "\"%.40s\"",
                    valid);
    int in_box = MAX(packing->trays, 1) * packing->places, needed = (size + in_box - 1) / in_box;
    return !packing->boxes || packing->boxes == needed ||
           fail(error, ERROR_INPUT, "with %d in a box, %d modules take %d boxes, not %d", in_box,
                size, needed, packing->boxes);
}

static char *position_text(const Packing *packing, int index)
{
    int place = index % packing->places + 1, layer = index / packing->places;
    if (!packing->trays)
        return g_strdup_printf("box %d, place %d", layer + 1, place);
    return g_strdup_printf("box %d, tray %d, place %d", layer / packing->trays + 1,
                           layer % packing->trays + 1, place);
}

/* Whether to take the next of `left` things when `wanted` of them are still needed. That chance
 * makes every choice equally likely (Knuth's selection sampling), and keeps the things in order. */
static bool take(GRand *random, int wanted, int left)
{
    return g_rand_int_range(random, 0, left) < wanted;
}

GStrv positions_draw(const char *packing, int size, int smaller, int count, GError **error)
{
    Packing read = {.places = 1};
    if (!read_packing(packing, size, &read, error))
        return NULL;
    count = MIN(count, size);
    smaller = MIN(smaller, count);
    GStrv positions = g_new0(char *, (gsize)count + 1);
    g_autoptr(GRand) random = g_rand_new_with_seed(g_random_int());
    for (int index = 0, taken = 0, early = 0; taken < count; index++) {
        if (!take(random, count - taken, size - index))
            continue;
        bool is_early = take(random, smaller - early, count - taken);
        positions[is_early ? early : smaller + taken - early] = position_text(&read, index);
        early += is_early;
        taken++;
    }
    return positions;
}
