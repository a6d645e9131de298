/* Writes text into a picture of dots, in the fonts that the reports use. */
#pragma once

#include "base/dots.h"

/* Finds the computer's fonts, and returns false if this thread had done so already. */
bool lettering_load_fonts(void);

/* Turns on the dots of `text`, whose first line has its top left corner at `x`, `y`. `size` is the
 * font's, in dots. False if no font has one of the letters. */
bool lettering_draw(Dots *dots, int x, int y, const char *text, int size);
