/* xvfb-scanner TEXT: types TEXT on $DISPLAY as a barcode scanner does, with control characters as
 * a terminal has them (GS is Ctrl+]). All keys go to the server in one write. xdotool waits for a
 * reply between keys, which on a busy machine slows it to a person's pace. */
#include <X11/XKBlib.h>
#include <X11/extensions/XTest.h>
#include <X11/keysym.h>
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>

static void move(Display *display, KeySym key, bool down)
{
    XTestFakeKeyEvent(display, XKeysymToKeycode(display, key), down, CurrentTime);
}

static void type(Display *display, unsigned char character)
{
    bool control = character < ' ' && character != '\r' && character != '\t';
    KeySym key = character == '\r'   ? XK_Return
                 : character == '\t' ? XK_Tab
                 : control           ? (KeySym)tolower(character + '@')
                                     : character;
    bool shift = XkbKeycodeToKeysym(display, XKeysymToKeycode(display, key), 0, 0) != key;
    if (control)
        move(display, XK_Control_L, true);
    if (shift)
        move(display, XK_Shift_L, true);
    move(display, key, true);
    move(display, key, false);
    if (shift)
        move(display, XK_Shift_L, false);
    if (control)
        move(display, XK_Control_L, false);
}

int main(int argc, char **argv)
{
    Display *display = argc == 2 ? XOpenDisplay(NULL) : NULL;
    if (!display) {
        fputs("usage: DISPLAY=:N xvfb-scanner TEXT\n", stderr);
        return 2;
    }
    for (const char *next = argv[1]; *next; next++)
        type(display, (unsigned char)*next);
    XCloseDisplay(display);
    return 0;
}
