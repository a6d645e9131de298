/* lcdqa request: what becomes of the corrective action requests that notices carry. */
#include "station/lot/request.h"
#include "base/days.h"
#include "base/text.h"
#include "ui/cli/commands.h"
#include "ui/cli/document_output.h"
#include "ui/cli/signing.h"
#include "ui/report/compose.h"

#include <stdio.h>

enum {
    LARGEST_REPLY_FILE = 1 << 20
};

static gboolean only_overdue, with_closed;
static char *reply_text, *reply_file, *reply_user, *due;

static const GOptionEntry LIST_OPTIONS[] = {
    {"overdue", 0, 0, G_OPTION_ARG_NONE, &only_overdue, "Only those whose reply is late", NULL},
    {"all", 0, 0, G_OPTION_ARG_NONE, &with_closed, "The closed ones too", NULL},
    {0},
};

static const GOptionEntry REPLY_OPTIONS[] = {
    {"text", 0, 0, G_OPTION_ARG_STRING, &reply_text, "What the supplier answered", "TEXT"},
    {"file", 0, 0, G_OPTION_ARG_FILENAME, &reply_file, "A text file that holds the answer", "FILE"},
    {"user", 0, 0, G_OPTION_ARG_STRING, &reply_user, "Who records it (your login name)", "NAME"},
    {0},
};

static const GOptionEntry REMIND_OPTIONS[] = {
    {"due", 0, 0, G_OPTION_ARG_STRING, &due, "When the supplier must now reply (in 14 days)",
     "YYYY-MM-DD"},
    {0},
};

static void print_json(const RequestRecord *request, const char *today)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "request", request->number);
    json_text(json, "lot", request->lot_name);
    json_text(json, "supplier", request->supplier);
    json_text(json, "part", request->part);
    json_text(json, "due", request->due);
    json_text(json, "state", REQUEST_STATE_NAMES[request_state(request, today)]);
    json_open_list(json, "entries");
    EACH(RequestEntry, it, request->entries)
    {
        json_open(json, NULL);
        json_text(json, "kind", it->kind);
        json_text(json, "made_at", it->made_at);
        json_text(json, "user", it->user);
        json_text(json, "due", it->due);
        json_text(json, "text", it->text);
        json_close(json);
    }
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
}

static void print_entries(Document *document, const RequestRecord *request)
{
    EACH(RequestEntry, it, request->entries)
    {
        printf("\n%s, %s: %s%s%s\n", compose_time(document, it->made_at), it->user,
               word_for(document, it->kind), it->due ? ", reply by " : "", it->due ? it->due : "");
        g_autofree char *text = it->text ? text_printable(it->text) : NULL;
        if (text)
            puts(text);
    }
}

static void print_requests(const GPtrArray *requests, const Letterhead *site, bool with_entries)
{
    Day today = day_today(site->zone);
    for (guint i = 0; cli.json && i < requests->len; i++)
        print_json(requests->pdata[i], today.text);
    if (cli.json)
        return;
    g_autoptr(Document) document = document_new();
    document->letterhead = site;
    document->title = with_entries ? "Corrective action request" : "Corrective action requests";
    document->subject = with_entries ? ((const RequestRecord *)requests->pdata[0])->number
                                     : document_text(document, "%u", requests->len);
    if (requests->len > 0)
        compose_requests(document, requests);
    document_output_print(document);
    if (with_entries)
        print_entries(document, requests->pdata[0]);
}

static ExitStatus run_list(G_GNUC_UNUSED char **arguments, GError **error)
{
    g_autoptr(Letterhead) site = letterhead_read(error);
    g_autoptr(Db) db = site ? db_open(cli.db, DB_EXISTING, error) : NULL;
    g_autoptr(GPtrArray) requests = db ? db_requests(db, NULL, error) : NULL;
    if (!requests)
        return EXIT_USAGE;
    Day today = day_today(site->zone);
    for (guint i = requests->len; i-- > 0;) {
        RequestState state = request_state(requests->pdata[i], today.text);
        if (only_overdue ? state != REQUEST_OVERDUE : state == REQUEST_CLOSED && !with_closed)
            g_ptr_array_remove_index(requests, i);
    }
    print_requests(requests, site, false);
    return EXIT_DONE;
}

typedef bool Change(Db *db, const RequestRecord *request, const Letterhead *site, GError **error);

/* Makes the change, if there is one, and shows the request as it then stands. */
static ExitStatus act(Change *change, const char *name, GError **error)
{
    g_autoptr(Letterhead) site = letterhead_read(error);
    g_autoptr(Db) db = site ? db_open(cli.db, DB_EXISTING, error) : NULL;
    g_autoptr(GPtrArray) found = db ? request_find(db, name, error) : NULL;
    const RequestRecord *request = found ? found->pdata[0] : NULL;
    if (!request || (change && !change(db, request, site, error)))
        return EXIT_USAGE;
    g_autoptr(GPtrArray) now = db_requests(db, &request->lot, error);
    if (now)
        print_requests(now, site, true);
    return now ? EXIT_DONE : EXIT_UNDECIDED;
}

static bool add_reply(Db *db, const RequestRecord *request, G_GNUC_UNUSED const Letterhead *site,
                      GError **error)
{
    if (!reply_text == !reply_file)
        return fail(error, ERROR_INPUT, "give the supplier's answer with either --text or --file");
    g_autofree char *text =
        reply_file ? text_read_file(reply_file, LARGEST_REPLY_FILE, error) : g_strdup(reply_text);
    return text && (!reply_file || text_check_legible(text, reply_file, 0, error)) &&
           request_reply(db, request, text, reply_user ? reply_user : g_get_user_name(), error);
}

static bool remind(Db *db, const RequestRecord *request, const Letterhead *site, GError **error)
{
    Day today = day_today(site->zone), usual = day_add(today.text, site->reply_days);
    Signature signature = signing_plain(NULL);
    return request_remind(db, request, today.text, due ? due : usual.text, &signature, error);
}

static bool close_request(Db *db, const RequestRecord *request,
                          G_GNUC_UNUSED const Letterhead *site, GError **error)
{
    Signature signature = signing_plain(NULL);
    return request_close(db, request, &signature, error);
}

static ExitStatus run_show(char **arguments, GError **error)
{
    return act(NULL, arguments[0], error);
}

static ExitStatus run_reply(char **arguments, GError **error)
{
    return act(add_reply, arguments[0], error);
}

static ExitStatus run_remind(char **arguments, GError **error)
{
    return act(remind, arguments[0], error);
}

static ExitStatus run_close(char **arguments, GError **error)
{
    return act(close_request, arguments[0], error);
}

#define OF_ONE_REQUEST .arguments = "NUMBER|LOT", .min_arguments = 1, .max_arguments = 1

const Command command_request_list = {
    .name = "request list",
    .arguments = "",
    .summary = "List the open or overdue corrective action requests",
    .options = LIST_OPTIONS,
    .run = run_list,
};

const Command command_request_show = {
    .name = "request show",
    OF_ONE_REQUEST,
    .summary = "Show a request with its replies",
    .run = run_show,
};

const Command command_request_reply = {
    .name = "request reply",
    OF_ONE_REQUEST,
    .summary = "Record the supplier's reply to a request",
    .options = REPLY_OPTIONS,
    .run = run_reply,
};

const Command command_request_remind = {
    .name = "request remind",
    OF_ONE_REQUEST,
    .summary = "Set a new day for the supplier's reply",
    .options = REMIND_OPTIONS,
    .is_signed = true,
    .run = run_remind,
};

const Command command_request_close = {
    .name = "request close",
    OF_ONE_REQUEST,
    .summary = "Close a request",
    .is_signed = true,
    .run = run_close,
};
