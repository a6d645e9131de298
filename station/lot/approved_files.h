/* The approved procedure, part, helper and picture files. They are in the database, so they travel
 * with sync. While the policy is on, lots are tested with them, and the files in the site's
 * folder are drafts that only trials use. */
#pragma once

#include "db/policy.h"
#include "station/procedure/procedure.h"

/* The folders from which to load the files of a lot, for the caller to free: `folders`, and before
 * them a folder of the approved files if the policy is on. */
GStrv approved_folders(Db *db, const char *const *folders, GError **error);

/* The same whether the policy is on or not. `drafts` (Source) is NULL, or files to put in the place
 * of the approved ones. The folder lies beside the database, and is named by a hash of what it
 * holds, so that programs can share it. */
GStrv approved_write(Db *db, const Policy *policy, const GPtrArray *drafts,
                     const char *const *folders, GError **error);

/* The name under which a procedure or part is approved, for the caller to free: "incoming" for
 * "/home/ada/incoming.lua". A part keeps its options. */
char *approved_name(const char *name_or_path);

/* What is approved of a file: its text, or its picture. It borrows from `source`. */
GBytes *approved_bytes(const Source *source);

bool approved_has(const Policy *policy, const Source *source);

/* ERROR_INPUT unless the procedure, its part and all their helper files are as approved. */
bool approved_check(const Policy *policy, const Procedure *procedure, GError **error);

/* Loads a lot's part, and its procedure unless `procedure` is NULL. While the policy is on, they
 * are the approved files of those names, and a procedure that is not approved is refused. `*part`
 * may be set after a failure too. */
bool approved_load(Db *db, const char *const *folders, const char *part_file,
                   const char *procedure_file, Part **part, Procedure **procedure, GError **error);
