/* The fields that ask for a sampling plan, which several forms and panes share. */
#pragma once

#include "station/lot/sampling/plan.h"
#include "ui/gtk/forms/field.h"
#include "ui/gtk/widgets/words.h"

/* Each field starts empty, which stands for what holds when nothing is asked for: the locked plan,
 * the earlier lot's, or else the station's default. */
// clang-format off
#define PLAN_FIELDS \
    {N_("Scheme"), FIELD_LIST, true, .offer = offer_schemes, .label = scheme_label}, \
    {N_("Inspection level"), FIELD_LIST, true, .offer = offer_levels}, \
    {N_("AQL, major"), FIELD_LIST, true, .offer = offer_aqls}, \
    {N_("AQL, minor"), FIELD_LIST, true, .offer = offer_aqls}
#define SEVERITY_FIELD \
    {N_("Severity"), FIELD_LIST, true, .offer = offer_severities, .label = words_severity}
// clang-format on

/* What the PLAN_FIELDS that begin at index `first` ask for. It borrows from `filled`. */
PlanRequest filled_plan(const Filled *filled, int first);

/* For those macros. */
GStrv offer_schemes(Db *db, const Filled *filled, GError **error);
GStrv offer_levels(Db *db, const Filled *filled, GError **error);
GStrv offer_aqls(Db *db, const Filled *filled, GError **error);
GStrv offer_severities(Db *db, const Filled *filled, GError **error);
const char *scheme_label(const char *name);
