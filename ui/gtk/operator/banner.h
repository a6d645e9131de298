/* The large panel that shows the state of the test and what to do next. It can be read from across
 * the room. */
#pragma once

#include "station/session/nest.h"
#include "ui/gtk/widgets/mark.h"

#define LCDQA_TYPE_BANNER lcdqa_banner_get_type()
G_DECLARE_FINAL_TYPE(LcdqaBanner, lcdqa_banner, LCDQA, BANNER, GtkBox)

void lcdqa_banner_ready(LcdqaBanner *self, const Nest *nest);

/* `step` counts from 0. */
void lcdqa_banner_testing(LcdqaBanner *self, const char *serial, const char *doing, int step,
                          int steps);

/* Counts down, until anything else is shown. */
void lcdqa_banner_wait(LcdqaBanner *self, double seconds);

/* The temperature, in place of the time left unless the soak is counting. */
void lcdqa_banner_temperature(LcdqaBanner *self, const TemperatureReading *reading);

/* `notice` is NULL, or what the procedure's teardown had to tell the operator. */
void lcdqa_banner_verdict(LcdqaBanner *self, const Nest *nest, const RunResult *result,
                          const char *notice);

/* What it shows, in short. The texts are the banner's, and are empty where it has none. */
typedef struct {
    StatusMark mark, colour;
    const char *word, *subject;
    const char *gist; /* the reason for a verdict, or else the step or the advice */
} BannerSummary;

BannerSummary lcdqa_banner_summary(LcdqaBanner *self);

/* For a nest that has no work. `cause` is NULL, or why it could not take any. */
void lcdqa_banner_no_work(LcdqaBanner *self, const GError *cause);

typedef enum {
    REFUSED_SCAN,
    REFUSED_FILES, /* a mistake in the procedure or the part */
    REFUSED_BENCH, /* a calibration or the reference check is due */
    REFUSED_RUN,   /* it could not be made, or not be stored */
} Refusal;

void lcdqa_banner_refusal(LcdqaBanner *self, Refusal refusal, const char *serial,
                          const GError *error);
