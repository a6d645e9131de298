/* The approval of procedures and parts, in two steps: a review that QA reads, and the signature,
 * which stores exactly the texts that were reviewed. A helper file has one approved text, so a
 * change to it is approved for every file that loads it. */
#pragma once

#include "station/lot/replay.h"
#include "station/lot/signature.h"

enum {
    REVIEWED_LOTS = 200 /* how many of the newest lots a review looks through */
};

typedef enum {
    BASELINE_NONE, /* the file is new */
    BASELINE_SHIPPED,
    BASELINE_APPROVED,
} Baseline;

/* A file that is not yet approved as it now is. */
typedef struct {
    const char *name; /* "lib/house.lua" */
    const char *path;
    Baseline baseline;
    char *diff; /* from the baseline (base/diff.h); "" if it is the shipped file, unchanged */
} FileChange;

typedef struct {
    GArray *files;     /* FileChange; empty if there is nothing to approve */
    GPtrArray *limits; /* a sentence for each limit or cosmetic rule that changes */
    GPtrArray *others; /* the names of other approved files that load a changed helper file */
    GPtrArray *lots;   /* LotReplay, newest first: the past lots that these files would test */
    char revision[13]; /* a hash of the files and their baselines, to name this review by */
    GPtrArray *drafts; /* Source */
} Review;

/* Reads the named procedures and parts from `folders`, with their helper files. A name may be a
 * path. It is ERROR_INPUT if they have a mistake, or would break another approved file. This takes
 * seconds, and stores no record. */
Review *approval_review(Db *db, const char *const *folders, const char *const *names,
                        GError **error);
void review_free(Review *review);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Review, review_free)

/* Needs a QA user's PIN. */
bool approval_sign(Db *db, const Review *review, const Signature *signature, GError **error);
