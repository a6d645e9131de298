#include "station/lot/sampling/switching.h"

enum {
    TIGHTENING_WINDOW = 5,
    ACCEPTED_TO_RELAX = 5,
    REJECTED_TO_DISCONTINUE = 5,
    ACCEPTED_TO_REDUCE = 10,
    SCORE_TO_REDUCE = 30,
};

const char *const DECISION_NAMES[] = {"pending", "accept", "reject", "marginal", NULL};

static void change(Switching *state, Severity severity, const char *why)
{
    *state = (Switching){severity, why, .scheme = state->scheme};
}

Switching switching_start(void)
{
    return (Switching){SEVERITY_NORMAL, .why = "inspection starts on normal"};
}

static void add_rejection(Switching *state)
{
    bool second_in_window = state->rejected > 0 && state->since_rejection + 2 <= TIGHTENING_WINDOW;
    state->rejected++;
    state->accepted_in_a_row = state->since_rejection = state->score = 0;
    if (state->severity == SEVERITY_REDUCED)
        change(state, SEVERITY_NORMAL, "a lot was rejected on reduced inspection");
    else if (state->severity == SEVERITY_NORMAL && second_in_window)
        change(state, SEVERITY_TIGHTENED, "2 lots within 5 were rejected");
    else if (state->severity == SEVERITY_TIGHTENED && state->rejected >= REJECTED_TO_DISCONTINUE)
        change(state, SEVERITY_DISCONTINUED, "5 lots were rejected on tightened inspection");
}

void switching_add_lot(Switching *state, InspectedLot lot)
{
    if (state->severity != SEVERITY_REDUCED)
        state->scheme = lot.scheme;
    if (lot.decision == DECISION_REJECT) {
        add_rejection(state);
    } else if (lot.decision == DECISION_MARGINAL && state->severity == SEVERITY_REDUCED) {
        change(state, SEVERITY_NORMAL, "a count on reduced inspection lay between Ac and Re");
    } else if (lot.decision == DECISION_ACCEPT && lot.inspected_at >= state->severity) {
        state->since_rejection++;
        state->accepted_in_a_row++;
        if (state->severity == SEVERITY_NORMAL && lot.points != NO_POINTS)
            state->score = lot.points > 0 ? state->score + lot.points : 0;
        if (state->severity == SEVERITY_TIGHTENED && state->accepted_in_a_row >= ACCEPTED_TO_RELAX)
            change(state, SEVERITY_NORMAL, "5 lots in a row were accepted on tightened inspection");
    }
}

bool switching_may_reduce(const Switching *state)
{
    if (state->severity != SEVERITY_NORMAL || state->scheme == SCHEME_C0)
        return false;
    return state->scheme == SCHEME_ISO_2859 ? state->score >= SCORE_TO_REDUCE
                                            : state->accepted_in_a_row >= ACCEPTED_TO_REDUCE;
}

Severity switching_due(const Switching *state, Scheme scheme)
{
    return state->severity == SEVERITY_REDUCED && state->scheme != scheme ? SEVERITY_NORMAL
                                                                          : state->severity;
}

void switching_approve_reduced(Switching *state)
{
    if (switching_may_reduce(state))
        change(state, SEVERITY_REDUCED,
               state->scheme == SCHEME_ISO_2859
                   ? "the switching score reached 30, and QA approved"
                   : "10 lots in a row were accepted, and QA approved");
}

void switching_resume(Switching *state)
{
    if (state->severity == SEVERITY_DISCONTINUED)
        change(state, SEVERITY_TIGHTENED, "QA resumed inspection");
}
