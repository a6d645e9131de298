/* Says how many runs are waiting for the server. It is hidden on a station that never synced. */
#pragma once

#include "ui/gtk/widgets/gui.h"

#define LCDQA_TYPE_SYNC_BADGE lcdqa_sync_badge_get_type()
G_DECLARE_FINAL_TYPE(LcdqaSyncBadge, lcdqa_sync_badge, LCDQA, SYNC_BADGE, AdwBin)
