/* What QA reads and does apart from one lot's results. Each is a section of the Quality page. */
#pragma once

#include "ui/gtk/panes/pane.h"

extern const Topic HELD_LOTS_TOPIC, DELIVERIES_TOPIC; /* deliveries.c */
extern const Topic SUPPLIERS_TOPIC, SWITCHING_TOPIC;  /* suppliers.c */
extern const Topic SCORECARD_TOPIC, REQUESTS_TOPIC;   /* documents.c */
extern const Topic HISTORY_TOPIC, TREND_TOPIC;        /* history.c */
extern const Topic PLANS_TOPIC;                       /* plans.c */
extern const Topic GAUGE_TOPIC;                       /* gauge.c */
extern const Topic POLICY_TOPIC, APPROVALS_TOPIC;     /* policy.c */
extern const Topic USERS_TOPIC;                       /* users.c */
extern const Topic AUDIT_TOPIC, RECORDS_TOPIC;        /* records.c */

GtkWidget *quality_page_new(void);
