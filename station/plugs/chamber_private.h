/* What the files of the chamber session share. Temperatures are in °C. In a tray's exposure, "the
 * module" stands for the whole tray. */
#pragma once

#include "base/claim.h"
#include "station/plugs/chamber.h"
#include "station/plugs/module.h"
#include "station/plugs/shared_chamber.h"
#include "station/run/tray_run.h"

/* A datasheet tests at its ratings with this tolerance, so the ratings are given it too. */
#define CHAMBER_TOLERANCE 2.0
#define ROOM_TOLERANCE 5.0

#define CHAMBER_LOG_EVERY 60.0 /* seconds of the procedure */

/* A temperature that is not known is NAN. */
struct ChamberSession {
    Run *run;
    PoweredModule *module; /* NULL in a tray's exposure */
    TrayBench *tray;       /* NULL in any other run */
    Claim *lock;           /* a nest's hold on the chamber, from when it first sets it */

    double set_point;
    bool told;               /* the chamber has been given that set point */
    bool away;               /* the module may not be at room temperature */
    double temperature, air; /* the thermometer's latest reading, and the chamber's own */
    double logged;           /* when, on the procedure's clock */
    int soaks;               /* begun in this attempt */
    SoakProgress progress;   /* of this step, with what an earlier attempt or run has done */

    ChamberPlace *place; /* NULL unless other nests share the chamber */
    bool finished;       /* the steps are over */
    bool left_to_others; /* the run was stopped, and they will bring the chamber back */
};

/* chamber_readings.c */

ShortText chamber_degrees(double celsius); /* to a tenth */
bool chamber_within(double celsius, double target, double tolerance);

/* The procedure's clock, in seconds. On a simulated bench it runs faster by the time scale. */
double chamber_now(const ChamberSession *session);
double chamber_time_scale(const ChamberSession *session);

bool chamber_is_automatic(const ChamberSession *session); /* else the operator sets it */
bool chamber_load_is_powered(const ChamberSession *session);

/* ERROR_RATING if a set point, or the module's latest temperature, is outside the part's operating
 * range or its storage range. */
bool chamber_check_set_point(const Part *part, double celsius, bool operating, GError **error);
bool chamber_check_module(ChamberSession *session, bool operating, GError **error);

/* The first reads the module's temperature. The second also reads the air's, if it can. */
bool chamber_read_thermometer(ChamberSession *session, GError **error);
bool chamber_observe(ChamberSession *session, GError **error);

/* These give the latest readings to the temperature log, and to the run's listener. */
bool chamber_log(ChamberSession *session, const char *phase, GError **error);
void chamber_report(const ChamberSession *session, TemperatureReading reading);

/* chamber_soak.c */

/* Waits until the module is back at room temperature. A stopped run reads it once, and fails if it
 * is not. */
bool chamber_await_room(ChamberSession *session, GError **error);
