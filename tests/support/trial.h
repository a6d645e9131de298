/* Seeded simulated modules under a seeded camera, inspected as the station would. */
#pragma once

#include "fixtures/sim/camera/cameras.h"
#include "fixtures/sim/camera/render.h"
#include "station/inspection/image/inspection.h"

enum {
    TRIAL_PARTS = 6
};

typedef struct {
    const Part *part; /* kept until the program ends */
    SimSpecimen specimen;
    SimCamera camera;
    double off_drive; /* how far dots that are off show */
    bool jpeg;
    uint32_t seed;
} Trial;

/* A good module of the nth part, under a typical camera of this size. */
Trial trial_new(int part, int width, int height);

/* Gives it another camera, pose, focus and light, all within what the manual asks for. */
void trial_vary(Trial *trial, GRand *rand);

/* Adds all that photographs of real glass show, but for dust. */
void trial_make_real(Trial *trial, GRand *rand);

/* As `lcdqa-sim --set`. */
void trial_set(Trial *trial, const char *format, ...) G_GNUC_PRINTF(2, 3);

Image *trial_picture(Trial *trial, const char *pattern);
Grid *trial_grid(Trial *trial, GError **error);

/* All off, all on, the NULL-terminated `patterns`, and, if there are any, dots in doubt alone. */
GlassVerdict *trial_inspect(Trial *trial, const char *const *patterns, GError **error);

/* The first defect of this kind and place, or NULL. */
const Defect *verdict_find(const GlassVerdict *verdict, const char *kind, int x, int y);
