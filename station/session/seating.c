#include "station/session/seating.h"

#include "fixtures/bench/seat.h"

#define POLL_PERIOD (100 * G_TIME_SPAN_MILLISECOND)

enum {
    STEADY_POLLS = 6
};

bool seating_is_sensed(const BenchSession *session)
{
    return !session->handler && bench_file_has_seat_switch(session->file);
}

void seating_note(BenchSession *session, const char *serial)
{
    g_free(session->last_serial);
    session->last_serial = g_strdup(serial);
    if (seating_is_sensed(session))
        bench_watch_seat(session->bench);
}

bool seating_check(BenchSession *session, const char *serial, GError **error)
{
    /* If the controller does not answer, the run reports that. */
    SeatState state = SEAT_OTHER_MODULE;
    if (seating_is_sensed(session) && g_strcmp0(serial, session->last_serial) != 0)
        bench_read_seat(session->bench, &state, NULL);
    return state != SEAT_SAME_MODULE ||
           fail(error, ERROR_INPUT,
                "module %s has not left its seat, so it cannot be tested as %s: take it out and "
                "seat the next one",
                session->last_serial, serial);
}

bool seating_read(BenchSession *session, bool *seated, GError **error)
{
    SeatState state = SEAT_OTHER_MODULE;
    bool answered = bench_read_seat(session->bench, &state, NULL);
    if ((!answered || (state == SEAT_OTHER_MODULE && !*seated)) &&
        (!bench_connect(session->bench, error) || !bench_read_seat(session->bench, &state, error)))
        return false;
    *seated = state == SEAT_OTHER_MODULE;
    return true;
}

bool seating_poll(BenchSession *session, bool *ready, GError **error)
{
    *ready = false;
    bool seated = false;
    if (!seating_read(session, &seated, error))
        return false;
    for (int polls = 0; seated && polls < STEADY_POLLS; polls++) {
        g_usleep(POLL_PERIOD);
        if (!seating_read(session, &seated, error))
            return false;
    }
    *ready = seated;
    return true;
}
