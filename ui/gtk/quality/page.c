#include "ui/gtk/panes/sections.h"
#include "ui/gtk/quality/topics.h"

GtkWidget *quality_page_new(void)
{
    static const Topic *const TOPICS[] = {
        &HELD_LOTS_TOPIC, &DELIVERIES_TOPIC, &REQUESTS_TOPIC,  &HISTORY_TOPIC, &SUPPLIERS_TOPIC,
        &TREND_TOPIC,     &SCORECARD_TOPIC,  &SWITCHING_TOPIC, &PLANS_TOPIC,   &GAUGE_TOPIC,
        &POLICY_TOPIC,    &APPROVALS_TOPIC,  &USERS_TOPIC,     &AUDIT_TOPIC,   &RECORDS_TOPIC,
    };
    LcdqaSections *page = g_object_new(LCDQA_TYPE_SECTIONS, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(TOPICS); i++)
        lcdqa_sections_add_topic(page, TOPICS[i]);
    return GTK_WIDGET(page);
}
