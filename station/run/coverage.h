/* Which of a part's requirements a procedure judges on a bench, and which it does not. Every limit,
 * figure, rating, range, size, reliability test and check of the delivery in the part file is a
 * row. Each run stores its rows, so a lot's report needs no part file. */
#pragma once

#include "db/db.h"
#include "fixtures/bench/file.h"
#include "station/procedure/procedure.h"

/* From the least coverage to the most. */
typedef enum {
    COVERAGE_NONE,
    COVERAGE_RECORDED, /* it is measured, but no value could fail */
    COVERAGE_PARTLY,
    COVERAGE_JUDGED,
    COVERAGE_STATES,
} CoverageState;

typedef struct {
    const char *name, *title; /* in the records and in JSON, and for people */
} CoverageWords;

extern const CoverageWords COVERAGE_WORDS[COVERAGE_STATES];

/* The kind of setup note that holds a row. */
#define REQUIREMENT_NOTE "requirement"

/* Evidence is the name of a measurement, or else starts with one of these. */
#define STRESS_EVIDENCE "@"           /* any measurement in the stage of that name */
#define DELIVERY_EVIDENCE "delivery:" /* the answer to that check of the delivery */

typedef struct {
    char *kind; /* the part file's statement: "limit", "figure", "rating" and so on */
    char *name;
    char *demand; /* "3.2 mA to 4.3 mA; VDD = 5 V" */
    char *origin;
    CoverageState state;
    char *how;      /* sentences on how it is judged, or why it is not; may be empty */
    GStrv evidence; /* what must be on record for the state to hold */
    int modules;    /* in a lot's report: those of which that is on record; else -1 */
} Requirement;

void requirement_free(Requirement *requirement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Requirement, requirement_free)

/* Whether the house asks for it, and no datasheet does. */
bool requirement_is_house(const Requirement *requirement);

/* Adds its members to the open JSON object. */
void requirement_add_json(GString *json, const Requirement *requirement);

/* Reads such an object; NULL if it is none. */
Requirement *requirement_from_json(const char *json);

/* The Requirement rows of the procedure's part. `camera` says whether one is in use. A NULL `file`
 * stands for a bench that waives nothing, and a NULL `db` for one that has no records. */
GPtrArray *coverage_plan(const Procedure *procedure, const BenchFile *file, bool camera, Db *db);

/* Counts the datasheet's rows by state, and returns how many there are. */
int coverage_count(const GPtrArray *rows, int counts[COVERAGE_STATES]);

/* Those counts as a sentence, for the caller to free. */
char *coverage_summary(const GPtrArray *rows);
