/* Texts that are put together while the station runs, or that stand where extract.sh cannot tell
 * them from code. No program includes this file. */
#pragma once

#define TEXTS_OF_PROCEDURES                                               \
    N_("Vop at %s"), N_("Put the whole tray through this test: %s."),     \
        N_("Take the module out for this test: %s. Then seat it again."), \
        N_("the room is at %s, and Vop is specified at %s ± %s"),         \
        N_("%s mm, and at most %s mm thick")

/* What a cosmetic rule demands, and where a limit comes from. */
#define TEXTS_OF_RULES                                                                             \
    N_("none with %s"), N_("at most %d"), N_("at most %d with %s"), N_("more than %s mm apart"),   \
        N_("size > %s mm"), N_("size ≤ %s mm"), N_("%s < size ≤ %s mm"), N_("length > %s mm"),     \
        N_("length ≤ %s mm"), N_("%s < length ≤ %s mm"), N_("width > %s mm"), N_("width ≤ %s mm"), \
        N_("%s < width ≤ %s mm"), N_("house"), N_("%s §%s item %s"), N_("%s datasheet"),           \
        N_("looked wrong")

/* A limit that a site has changed, and the reliability tests (station/part/). */
#define TEXTS_OF_PARTS                                                            \
    N_("the site's part file"), N_("%s in the site's part file, in place of %s"), \
        N_("house bounds %s"), N_("at %s"), N_("left out"), N_("no limit"),       \
        N_("storage at %s for %s"), N_("operation at %s for %s"),                 \
        N_("%d cycles of %s at %s and at %s, with %s at 25 °C between")

/* The details of measurements, and the notes of steps. */
#define TEXTS_OF_RESULTS                                                                           \
    N_("no logic analyser can see this"), N_("a chip that was read never answered"),               \
        N_("too near its limit for the analyser's sample rate"),                                   \
        N_("the analyser has no channel for some of its lines"), N_("waived by the bench file"),   \
        N_("contrast ratio by the camera: %s"), N_("%.2f at %.2f V"), N_("cosmetic rules broken"), \
        N_("The delivery failed a check, which rejects the whole lot: %s (%s)."),                  \
        N_("%s is %s; the limit is %s (%s)"), N_("%s was not measured"),                           \
        N_("%s is unresolved at %s"), N_("the limit is stated for %s"), N_("%s Answer: %s"),       \
        N_("the patterns from %s on were not judged"), N_("display on"), N_("reset"), N_("busy"),  \
        N_("resetting"), N_("still on"), N_("still off"), N_("bit"), N_("bits"),                   \
        N_("%s (measured again)"), N_("voltage as in %s"), N_("current as in %s")

/* Words that stand for a %s in other messages. */
#define SINGLE_WORDS                                                                              \
    N_("critical"), N_("major"), N_("minor"), N_("accept"), N_("reject"), N_("pending"),          \
        N_("supply"), N_("meter"), N_("analyser"), N_("controller"), N_("camera"), N_("chamber"), \
        N_("thermometer"), N_("tray thermometer"), N_("part number"), N_("quantity"),             \
        N_("packaging"), N_("length"), N_("width"), N_("thickness"), N_("weight"),                \
        N_("viewing direction")
