/* Lets a finger type. Every text field of the program gets a keyboard icon that opens a keypad. */
#pragma once

/* Once, before the first window is shown. */
void keypad_start(void);
