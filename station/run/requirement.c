/* One row of the coverage, and the rows in sum. coverage.c makes them. */
#include "station/run/coverage.h"

#include "base/json.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>

const CoverageWords COVERAGE_WORDS[COVERAGE_STATES] = {
    [COVERAGE_NONE] = {"not_tested", N_("not tested")},
    [COVERAGE_RECORDED] = {"recorded", N_("only recorded")},
    [COVERAGE_PARTLY] = {"partly", N_("judged in part")},
    [COVERAGE_JUDGED] = {"judged", N_("judged")},
};

void requirement_free(Requirement *requirement)
{
    g_free(requirement->kind);
    g_free(requirement->name);
    g_free(requirement->demand);
    g_free(requirement->origin);
    g_free(requirement->how);
    g_strfreev(requirement->evidence);
    g_free(requirement);
}

bool requirement_is_house(const Requirement *requirement)
{
    return g_str_equal(requirement->origin, "house");
}

void requirement_add_json(GString *json, const Requirement *requirement)
{
    json_text(json, "kind", requirement->kind);
    json_text(json, "name", requirement->name);
    json_text(json, "demand", requirement->demand);
    json_text(json, "origin", requirement->origin);
    json_text(json, "state", COVERAGE_WORDS[requirement->state].name);
    json_text(json, "how", requirement->how);
    json_texts(json, "evidence", requirement->evidence);
}

/* "" for anything but a string. */
static const char *text_of(JsonNode *node)
{
    bool is_text = node && json_node_get_value_type(node) == G_TYPE_STRING;
    return is_text ? json_node_get_string(node) : "";
}

static char *copy_member(JsonObject *object, const char *key)
{
    return g_strdup(text_of(json_object_get_member(object, key)));
}

Requirement *requirement_from_json(const char *json)
{
    g_autoptr(JsonNode) root = json_from_string(json, NULL);
    JsonObject *object = root && JSON_NODE_HOLDS_OBJECT(root) ? json_node_get_object(root) : NULL;
    JsonNode *list = object ? json_object_get_member(object, "evidence") : NULL;
    if (!list || !JSON_NODE_HOLDS_ARRAY(list))
        return NULL;

    Requirement *it = g_new(Requirement, 1);
    guint count = json_array_get_length(json_node_get_array(list));
    *it = (Requirement){
        .kind = copy_member(object, "kind"),
        .name = copy_member(object, "name"),
        .demand = copy_member(object, "demand"),
        .origin = copy_member(object, "origin"),
        .how = copy_member(object, "how"),
        .evidence = g_new0(char *, count + 1),
        .modules = -1,
    };
    for (guint i = 0; i < count; i++)
        it->evidence[i] = g_strdup(text_of(json_array_get_element(json_node_get_array(list), i)));
    for (CoverageState state = 0; state < COVERAGE_STATES; state++)
        if (g_str_equal(text_of(json_object_get_member(object, "state")),
                        COVERAGE_WORDS[state].name))
            it->state = state;
    return it;
}

int coverage_count(const GPtrArray *rows, int counts[COVERAGE_STATES])
{
    int total = 0;
    for (CoverageState state = 0; state < COVERAGE_STATES; state++)
        counts[state] = 0;
    for (guint i = 0; i < rows->len; i++) {
        const Requirement *row = rows->pdata[i];
        counts[row->state] += !requirement_is_house(row);
        total += !requirement_is_house(row);
    }
    return total;
}

char *coverage_summary(const GPtrArray *rows)
{
    int counts[COVERAGE_STATES];
    int total = coverage_count(rows, counts);
    return g_strdup_printf("Of the datasheet's %d requirements: %d judged, %d judged in part, %d "
                           "only recorded, %d not tested.",
                           total, counts[COVERAGE_JUDGED], counts[COVERAGE_PARTLY],
                           counts[COVERAGE_RECORDED], counts[COVERAGE_NONE]);
}
