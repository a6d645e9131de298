/* What a camera's pictures are like, for someone who aims and focuses it. */
#pragma once

#include "station/inspection/image/grid.h"

typedef enum {
    AIM_GRID,
    AIM_FOCUS,
    AIM_EXPOSURE,
    AIM_PIXELS,
    AIM_ASPECTS,
} AimAspect;

typedef enum {
    AIM_UNKNOWN, /* another aspect must be put right first */
    AIM_GOOD,
    AIM_NOT_GOOD,
} AimState;

typedef struct {
    const char *name; /* "Focus", for translation */
    AimState state;
    char text[80]; /* the figure and what is needed: "blur 0.21 of a dot (0.37 at most)" */
} AimCheck;

/* A plain value. */
typedef struct {
    AimCheck checks[AIM_ASPECTS];
    GridView view;     /* its corners show the grid as it was found */
    char refusal[400]; /* why an inspection would not use these pictures, and the remedy; or "" */
} Aim;

/* From a picture with every dot off and one with every dot on, judged as an inspection would. */
Aim aim_judge(const Part *part, const Image *off, const Image *on);
