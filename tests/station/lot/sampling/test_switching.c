#include "station/lot/sampling/switching.h"

/* A: accepted, R: rejected, M: between Ac and Re, P: left undecided, a: accepted on normal whatever
 * was due, Q: QA approves reduced, U: QA resumes. A digit is an accepted lot of ISO 2859-1 with
 * those points, and z one of c = 0. */
static const struct {
    const char *story;
    Severity due;
} CASES[] = {
    {"", SEVERITY_NORMAL},
    {"R", SEVERITY_NORMAL},
    {"RR", SEVERITY_TIGHTENED},
    {"RAAAR", SEVERITY_TIGHTENED},
    {"RAAAAR", SEVERITY_NORMAL},
    {"RAAAARAR", SEVERITY_TIGHTENED},
    {"RPPPPR", SEVERITY_TIGHTENED},

    {"RRAAAA", SEVERITY_TIGHTENED},
    {"RRAAAAA", SEVERITY_NORMAL},
    {"RRAAAARAAAA", SEVERITY_TIGHTENED},
    {"RRAAAARAAAAA", SEVERITY_NORMAL},
    {"RRaAAAA", SEVERITY_TIGHTENED},
    {"RRAAAAAR", SEVERITY_NORMAL},

    {"RRRRRR", SEVERITY_TIGHTENED},
    {"RRRRRRR", SEVERITY_DISCONTINUED},
    {"RRRAAAARAAAARAAAARAAAAR", SEVERITY_DISCONTINUED},
    {"RRRRRRAAAAARRR", SEVERITY_TIGHTENED},
    {"RRRRRRRaaaaa", SEVERITY_DISCONTINUED},
    {"RRRRRRRU", SEVERITY_TIGHTENED},
    {"RRRRRRRURRRR", SEVERITY_TIGHTENED},
    {"U", SEVERITY_NORMAL},

    {"AAAAAAAAAA", SEVERITY_NORMAL},
    {"AAAAAAAAAQ", SEVERITY_NORMAL},
    {"AAAAAAAAAQA", SEVERITY_NORMAL},
    {"AAAAAAAAAAQ", SEVERITY_REDUCED},
    {"AAAAARAAAAAQ", SEVERITY_NORMAL},
    {"RRAAAAAAAAAAQ", SEVERITY_NORMAL},
    {"AAAAAAAAAAQAAA", SEVERITY_REDUCED},
    {"AAAAAAAAAAQR", SEVERITY_NORMAL},
    {"AAAAAAAAAAQM", SEVERITY_NORMAL},
    {"AAAAAAAAAAQMQ", SEVERITY_NORMAL},

    {"3333333333Q", SEVERITY_REDUCED},
    {"3333333332Q", SEVERITY_NORMAL},
    {"22222222222222Q", SEVERITY_NORMAL},
    {"222222222222222Q", SEVERITY_REDUCED},
    {"333330333333333Q", SEVERITY_NORMAL},
    {"33333R333333333Q", SEVERITY_NORMAL},
    {"RR33333333333333Q", SEVERITY_NORMAL},
    {"3333333333QR", SEVERITY_NORMAL},
    {"zzzzzzzzzzQ", SEVERITY_NORMAL},
    {"RRzzzz", SEVERITY_TIGHTENED},
};

static Severity tell(const char *story)
{
    Switching state = switching_start();
    for (; *story; story++) {
        InspectedLot lot = {SCHEME_MIL_105E, state.severity, DECISION_ACCEPT, NO_POINTS};
        if (g_ascii_isdigit(*story))
            lot = (InspectedLot){SCHEME_ISO_2859, state.severity, DECISION_ACCEPT, *story - '0'};
        lot.scheme = *story == 'z' ? SCHEME_C0 : lot.scheme;
        lot.inspected_at = *story == 'a' ? SEVERITY_NORMAL : lot.inspected_at;
        lot.decision = *story == 'R'   ? DECISION_REJECT
                       : *story == 'M' ? DECISION_MARGINAL
                       : *story == 'P' ? DECISION_PENDING
                                       : DECISION_ACCEPT;
        if (*story == 'Q')
            switching_approve_reduced(&state);
        else if (*story == 'U')
            switching_resume(&state);
        else
            switching_add_lot(&state, lot);
    }
    return state.severity;
}

static void test_rules(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        if (tell(CASES[i].story) != CASES[i].due)
            g_test_fail_printf("after %s it is %s", CASES[i].story,
                               severity_name(tell(CASES[i].story)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/switching/rules", test_rules);
    return g_test_run();
}
