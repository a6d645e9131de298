/* A button, large enough for a glove, that shows a key and does exactly what that key does: it
 * activates "prompt.key". Touch and keyboard therefore cannot differ.
 *
 * Properties: "key", as gdk_keyval_from_name() takes it; "text", which is also its accessible name;
 * and "compact", which shows only the key. */
#pragma once

#include <gtk/gtk.h>

#define LCDQA_TYPE_KEY_BUTTON lcdqa_key_button_get_type()
G_DECLARE_FINAL_TYPE(LcdqaKeyButton, lcdqa_key_button, LCDQA, KEY_BUTTON, GtkButton)

void lcdqa_key_button_set_text(LcdqaKeyButton *self, const char *text);
void lcdqa_key_button_set_key(LcdqaKeyButton *self, unsigned keyval);

/* Shows what a kind of blemish looks like, if blemishes/ has a picture of it. `kind` may be NULL.
 */
void lcdqa_key_button_set_picture(LcdqaKeyButton *self, const char *kind);
