/* lcdqa policy review and approve. */
#include "station/lot/approval.h"

#include "ui/cli/commands.h"
#include "ui/cli/signing.h"

#include <stdio.h>

enum {
    MOST_MODULES_SHOWN = 10
};

static char *revision;

static const GOptionEntry APPROVE_OPTIONS[] = {
    {"revision", 0, 0, G_OPTION_ARG_STRING, &revision,
     "Approve only if the files still have this revision, from an earlier review", "HASH"},
    {0},
};

static void add_texts(GString *json, const char *key, const GPtrArray *texts)
{
    json_open_list(json, key);
    for (guint i = 0; i < texts->len; i++)
        json_text(json, NULL, texts->pdata[i]);
    json_close_list(json);
}

static void print_json(const Review *review, bool approved)
{
    static const char *const BASELINES[] = {NULL, "shipped", "approved"};
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "revision", review->revision);
    json_bool(json, "approved", approved);
    json_open_list(json, "files");
    for (guint i = 0; i < review->files->len; i++) {
        const FileChange *file = &g_array_index(review->files, FileChange, i);
        json_open(json, NULL);
        json_text(json, "name", file->name);
        json_text(json, "path", file->path);
        json_text(json, "compared_with", BASELINES[file->baseline]);
        json_text(json, "diff", file->diff);
        json_close(json);
    }
    json_close_list(json);
    add_texts(json, "limits", review->limits);
    add_texts(json, "also_changes", review->others);
    json_open_list(json, "lots");
    for (guint i = 0; i < review->lots->len; i++) {
        const LotReplay *lot = review->lots->pdata[i];
        json_open(json, NULL);
        json_text(json, "lot", lot->lot);
        json_text(json, "before", DECISION_NAMES[lot->before]);
        json_text(json, "after", DECISION_NAMES[lot->after]);
        add_texts(json, "modules", lot->modules);
        add_texts(json, "never_measured", lot->unknown);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_list(const char *heading, const GPtrArray *lines)
{
    if (lines->len > 0)
        printf("\n%s:\n", heading);
    for (guint i = 0; i < lines->len; i++)
        printf("  %s\n", (const char *)lines->pdata[i]);
}

static void print_file(const FileChange *file)
{
    static const char *const WHAT[] = {"is new", "differs from the shipped file",
                                       "differs from the approved revision"};
    if (file->baseline == BASELINE_SHIPPED && !*file->diff)
        printf("%s is as shipped.\n", file->name);
    else
        printf("%s (%s) %s:\n%s", file->name, file->path, WHAT[file->baseline], file->diff);
}

static void print_lots(const GPtrArray *lots)
{
    g_autoptr(GPtrArray) unknown = g_ptr_array_new();
    int decisions = 0;
    putchar('\n');
    for (guint i = 0; i < lots->len; i++) {
        const LotReplay *lot = lots->pdata[i];
        decisions += lot->before != lot->after;
        if (lot->before != lot->after)
            printf("Lot %s: %s in place of %s.\n", lot->lot, DECISION_NAMES[lot->after],
                   DECISION_NAMES[lot->before]);
        else if (lot->modules->len > 0)
            printf("Lot %s: still %s.\n", lot->lot, DECISION_NAMES[lot->after]);
        for (guint k = 0; k < MIN(lot->modules->len, (guint)MOST_MODULES_SHOWN); k++)
            printf("  %s\n", (const char *)lot->modules->pdata[k]);
        if (lot->modules->len > MOST_MODULES_SHOWN)
            printf("  and %u more modules\n", lot->modules->len - MOST_MODULES_SHOWN);
        for (guint k = 0; k < lot->unknown->len; k++)
            if (!g_ptr_array_find_with_equal_func(unknown, lot->unknown->pdata[k], g_str_equal,
                                                  NULL))
                g_ptr_array_add(unknown, lot->unknown->pdata[k]);
    }
    printf("Past lots judged again from their stored readings: %u. Decisions that would change: "
           "%d.\n",
           lots->len, decisions);
    print_list("Some of those lots have no reading of these, so their effect is not known",
               unknown);
}

static void print_text(const Review *review)
{
    if (review->files->len == 0) {
        puts("These files are approved as they are.");
        return;
    }
    for (guint i = 0; i < review->files->len; i++)
        print_file(&g_array_index(review->files, FileChange, i));
    print_list("Limits that change", review->limits);
    print_list("These approved files load a changed helper file, so they change too",
               review->others);
    print_lots(review->lots);
    printf("\nThis is revision %s.\n", review->revision);
    fflush(stdout);
}

static bool sign(Db *db, const Review *review, GError **error)
{
    if (revision && !g_str_equal(revision, review->revision))
        return fail(error, ERROR_INPUT,
                    "the files have changed since the review: they are now "
                    "revision %s, not %s",
                    review->revision, revision);
    Signature by = signing_with_pin(NULL);
    if (!approval_sign(db, review, &by, error))
        return false;
    if (!cli.json)
        puts("Approved.");
    return true;
}

/* The review is printed before the PIN is asked for. */
static ExitStatus review_files(char **names, bool to_sign, GError **error)
{
    g_autoptr(Db) db = db_open(cli.db, DB_EXISTING, error);
    g_autoptr(Review) review =
        db ? approval_review(db, cli_folders(), (const char *const *)names, error) : NULL;
    if (!review)
        return EXIT_USAGE;
    if (!cli.json)
        print_text(review);
    if (to_sign && review->files->len > 0 && !sign(db, review, error))
        return EXIT_USAGE;
    if (cli.json)
        print_json(review, to_sign || review->files->len == 0);
    return EXIT_DONE;
}

static ExitStatus run_review(char **arguments, GError **error)
{
    return review_files(arguments, false, error);
}

static ExitStatus run_approve(char **arguments, GError **error)
{
    return review_files(arguments, true, error);
}

const Command command_policy_review = {
    .name = "policy review",
    .arguments = "PROCEDURE|PART...",
    .summary = "Show what edited files change, and would have done to past lots",
    .min_arguments = 1,
    .max_arguments = -1,
    .run = run_review,
};

const Command command_policy_approve = {
    .name = "policy approve",
    .arguments = "PROCEDURE|PART... --reason TEXT",
    .summary = "Review procedures and parts, and approve them with a PIN",
    .min_arguments = 1,
    .max_arguments = -1,
    .options = APPROVE_OPTIONS,
    .is_signed = true,
    .run = run_approve,
};
