/* For scripts that drive the window with a pointer. If LCDQA_LAYOUT names a file, that file is kept
 * up to date with a line for each text and icon that can be clicked: its window's title, the
 * x and y of its middle in that window, and the text or icon name, with tabs between. */
#pragma once

void layout_trace_start(void);
