/* Texts that are put together while the station runs, so that extract.sh cannot find them whole.
 * No program includes this file. */
#pragma once

#define COMPOSED_TEXTS                                                                             \
    /* By the shipped procedures. */                                                               \
    N_("Vop at %s"), N_("Take the module out for this test: %s. Then seat it again."),             \
        N_("the room is at %s, and Vop is specified at %s ± %s"), /* What a cosmetic rule demands, \
                                                                     and where it comes from. */   \
        N_("none with %s"), N_("at most %d"), N_("at most %d with %s"),                            \
        N_("more than %s mm apart"), N_("size > %s mm"), N_("size ≤ %s mm"),                       \
        N_("%s < size ≤ %s mm"), N_("length > %s mm"), N_("length ≤ %s mm"),                       \
        N_("%s < length ≤ %s mm"), N_("width > %s mm"), N_("width ≤ %s mm"),                       \
        N_("%s < width ≤ %s mm"), N_("house"), N_("%s §%s item %s"),                               \
        N_("looked wrong"), /* Single words that stand for a %s in other messages. */              \
        N_("critical"), N_("major"), N_("minor"), N_("has"), N_("have"), N_("supply"),             \
        N_("meter"), N_("analyser"), N_("controller"), N_("camera"), N_("chamber"),                \
        N_("thermometer"), N_("is at"), N_("may be hot or"), N_("cold"), N_("reaching"),           \
        N_("below")
