#include "station/run/operator/handler.h"

#include "base/json.h"
#include "station/inspection/cosmetic/judge.h"
#include "station/run/operator/entry.h"

#include <math.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <string.h>

enum {
    CONNECT_SECONDS = 2,
    PATIENCE_SECONDS = 30,
    LONGEST_REPLY = 1 << 20,
    MOST_STEPS = 1000,
};

static const char NONSENSE[] = "its answer is not valid";

typedef struct {
    Operator base;
    char *address;
    GSocketConnection *connection;
} Handler;

static GString *write_request(const Question *question)
{
    static const char *const kinds[] = {"load",    "confirm",  "instruct", "pattern", "contrast",
                                        "chamber", "cosmetic", "number",   "choice",  "text"};
    GString *out = g_string_new(NULL);
    json_open(out, NULL);
    json_text(out, "ask", kinds[question->kind]);
    json_text(out, "text", question->text);
    if (question->kind == ASK_LOAD)
        json_text(out, "serial", question->subject);
    if (question->kind == ASK_INSTRUCT && question->subject)
        json_text(out, "task", question->subject);
    if (question->serials)
        json_texts(out, "serials", (char *const *)question->serials);
    if (question->kind == ASK_CONTRAST)
        json_bool(out, "first", question->first);
    if (question->kind == ASK_CHAMBER)
        json_number(out, "celsius", question->celsius);
    if (question->kind == ASK_NUMBER)
        json_text(out, "unit", question->entry.unit);
    if (question->kind == ASK_CHOICE)
        json_texts(out, "choices", (char *const *)question->entry.choices);
    if (question->picture_path)
        json_text(out, "picture", question->picture_path);
    if (question->kind == ASK_PATTERN) {
        g_autoptr(GString) hex = g_string_new(NULL);
        DotsSize size = question->dots->size;
        for (int page = 0; page < dots_pages(size); page++)
            for (int x = 0; x < size.width; x++)
                g_string_append_printf(hex, "%02x", question->dots->pages[page][x]);
        json_text(out, "name", question->subject);
        json_integer(out, "columns", size.width);
        json_integer(out, "rows", size.height);
        json_text(out, "dots", hex->str);
    }
    if (question->kind == ASK_COSMETIC) {
        g_autofree const char **names = cosmetics_kind_names(&question->part->cosmetics);
        json_open_list(out, "kinds");
        for (const char **name = names; *name; name++)
            json_text(out, NULL, *name);
        json_close_list(out);
    }
    json_close(out);
    return g_string_append_c(out, '\n');
}

static bool holds(JsonNode *node, GType type)
{
    return node && json_node_get_value_type(node) == type;
}

static bool read_integer(JsonNode *node, int least, int most, int *value)
{
    if (!holds(node, G_TYPE_INT64) || json_node_get_int(node) < least ||
        json_node_get_int(node) > most)
        return false;
    *value = (int)json_node_get_int(node);
    return true;
}

static bool read_bool(JsonNode *node, bool *value)
{
    *value = holds(node, G_TYPE_BOOLEAN) && json_node_get_boolean(node);
    return holds(node, G_TYPE_BOOLEAN);
}

static bool read_dots(JsonNode *list, Dots *dots)
{
    if (!holds(list, JSON_TYPE_ARRAY))
        return !list;
    for (guint i = 0; i < json_array_get_length(json_node_get_array(list)); i++) {
        JsonNode *node = json_array_get_element(json_node_get_array(list), i);
        JsonArray *pair = holds(node, JSON_TYPE_ARRAY) ? json_node_get_array(node) : NULL;
        int x = 0, y = 0;
        if (!pair || json_array_get_length(pair) != 2 ||
            !read_integer(json_array_get_element(pair, 0), 0, dots->size.width - 1, &x) ||
            !read_integer(json_array_get_element(pair, 1), 0, dots->size.height - 1, &y))
            return false;
        dots_set(dots, x, y, true);
    }
    return true;
}

static bool read_mm(JsonObject *object, const char *key, double *mm)
{
    JsonNode *node = json_object_get_member(object, key);
    if (!node || JSON_NODE_HOLDS_NULL(node))
        return true;
    if (!holds(node, G_TYPE_DOUBLE) && !holds(node, G_TYPE_INT64))
        return false;
    *mm = json_node_get_double(node);
    return true;
}

bool handler_read_defect(JsonNode *node, Defect *defect)
{
    JsonObject *object = holds(node, JSON_TYPE_OBJECT) ? json_node_get_object(node) : NULL;
    if (!object || !holds(json_object_get_member(object, "kind"), G_TYPE_STRING))
        return false;
    *defect = defect_blemish(json_object_get_string_member(object, "kind"), NAN, NAN, NAN, NAN);
    return read_mm(object, "length_mm", &defect->length_mm) &&
           read_mm(object, "width_mm", &defect->width_mm) &&
           read_mm(object, "x_mm", &defect->x_mm) && read_mm(object, "y_mm", &defect->y_mm);
}

static bool read_defects(const Part *part, JsonNode *node, Answer *answer, GError **error)
{
    if (!holds(node, JSON_TYPE_ARRAY))
        return false;
    JsonArray *list = json_node_get_array(node);
    if (json_array_get_length(list) > MOST_DEFECTS)
        return fail(error, ERROR_BENCH, "it lists more than %d defects", MOST_DEFECTS);
    answer->defect_count = json_array_get_length(list);
    answer->yes = answer->defect_count == 0;
    for (guint i = 0; i < answer->defect_count; i++)
        if (!handler_read_defect(json_array_get_element(list, i), &answer->defects[i]) ||
            !cosmetic_admit(part, &answer->defects[i], error))
            return false;
    return true;
}

/* A machine may give a number as such, or as a person would type it. */
static bool read_entry(const Question *question, JsonNode *node, Answer *answer, GError **error)
{
    if (holds(node, G_TYPE_DOUBLE) || holds(node, G_TYPE_INT64))
        return entry_read(question, number_text(json_node_get_double(node)).text, answer, error);
    return holds(node, G_TYPE_STRING) &&
           entry_read(question, json_node_get_string(node), answer, error);
}

/* Sets `error` only if there is a more exact cause than a malformed reply. */
static bool read_reply(const Question *question, JsonObject *reply, Answer *answer, GError **error)
{
    if (entry_is_asked(question->kind))
        return read_entry(question, json_object_get_member(reply, "answer"), answer, error);
    switch (question->kind) {
    case ASK_COSMETIC:
        return read_defects(question->part, json_object_get_member(reply, "defects"), answer,
                            error);
    case ASK_CONFIRM:
        return read_bool(json_object_get_member(reply, "yes"), &answer->yes);
    case ASK_CONTRAST:
        read_bool(json_object_get_member(reply, "blank"), &answer->blank);
        return answer->blank || read_integer(json_object_get_member(reply, "steps"), -MOST_STEPS,
                                             MOST_STEPS, &answer->steps);
    case ASK_PATTERN:
        answer->wrong = dots_blank(question->dots->size);
        return read_bool(json_object_get_member(reply, "ok"), &answer->yes) &&
               read_dots(json_object_get_member(reply, "missing"), &answer->wrong) &&
               read_dots(json_object_get_member(reply, "stuck"), &answer->wrong);
    default:
        return true;
    }
}

static bool connect_handler(Handler *handler, GCancellable *cancellable, GError **error)
{
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_socket_client_set_enable_proxy(client, FALSE);
    g_socket_client_set_timeout(client, CONNECT_SECONDS);
    handler->connection =
        g_socket_client_connect_to_host(client, handler->address, 0, cancellable, error);
    if (!handler->connection)
        return false;
    GSocket *socket = g_socket_connection_get_socket(handler->connection);
    g_socket_set_timeout(socket, 0);
    return g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, error);
}

static char *receive_line(GSocket *socket, int64_t deadline, GCancellable *cancellable,
                          GError **error)
{
    g_autoptr(GString) line = g_string_new(NULL);
    while (!strchr(line->str, '\n')) {
        char block[16384];
        int64_t left = MAX(deadline - g_get_monotonic_time(), 0);
        if (!g_socket_condition_timed_wait(socket, G_IO_IN, left, cancellable, error))
            return NULL;
        gssize count = g_socket_receive(socket, block, sizeof block, cancellable, error);
        if (count < 0)
            return NULL;
        if (count == 0 || line->len > LONGEST_REPLY) {
            fail(error, ERROR_BENCH,
                 count ? "its answer is too long, or has no line end" : "it closed the connection");
            return NULL;
        }
        g_string_append_len(line, block, count);
    }
    return g_string_free(g_steal_pointer(&line), FALSE);
}

static JsonObject *exchange(Handler *handler, const char *request, int64_t deadline,
                            GCancellable *cancellable, GError **error)
{
    if (!handler->connection && !connect_handler(handler, cancellable, error))
        return NULL;
    GOutputStream *stream = g_io_stream_get_output_stream(G_IO_STREAM(handler->connection));
    if (!g_output_stream_write_all(stream, request, strlen(request), NULL, cancellable, error))
        return NULL;

    g_autofree char *line = receive_line(g_socket_connection_get_socket(handler->connection),
                                         deadline, cancellable, error);
    if (!line)
        return NULL;
    g_autoptr(JsonNode) reply = json_from_string(line, NULL);
    JsonObject *object = holds(reply, JSON_TYPE_OBJECT) ? json_node_get_object(reply) : NULL;
    if (object && !holds(json_object_get_member(object, "error"), G_TYPE_STRING))
        return json_object_ref(object);
    fail(error, ERROR_BENCH, "%s",
         object ? json_object_get_string_member(object, "error") : NONSENSE);
    return NULL;
}

static bool hang_up(Handler *handler, const char *cause, GCancellable *cancellable, GError **error)
{
    /* The connection is closed so that a late answer is not mistaken for the next one. */
    g_clear_object(&handler->connection);
    if (g_cancellable_is_cancelled(cancellable))
        return fail_stopped(error);
    return fail(error, ERROR_BENCH, "handler at %s: %s", handler->address, cause);
}

JsonObject *handler_call(Operator *handler, const char *request, int64_t deadline,
                         GCancellable *cancellable, GError **error)
{
    g_autoptr(GError) cause = NULL;
    JsonObject *reply = exchange((Handler *)handler, request, deadline, cancellable, &cause);
    if (!reply)
        hang_up((Handler *)handler, cause ? cause->message : "no answer", cancellable, error);
    return reply;
}

static bool ask(Operator *self, const Question *question, Answer *answer, GCancellable *cancellable,
                GError **error)
{
    int64_t deadline = g_get_monotonic_time() + (int64_t)PATIENCE_SECONDS * G_USEC_PER_SEC;
    g_autoptr(GString) request = write_request(question);
    g_autoptr(JsonObject) reply = handler_call(
        self, request->str, question->deadline ? question->deadline : deadline, cancellable, error);
    g_autoptr(GError) cause = NULL;
    return reply &&
           (read_reply(question, reply, answer, &cause) ||
            hang_up((Handler *)self, cause ? cause->message : NONSENSE, cancellable, error));
}

Operator *handler_new(const char *address)
{
    Handler *handler = g_new(Handler, 1);
    *handler = (Handler){.base = {ask}, .address = g_strdup(address)};
    return &handler->base;
}

void handler_free(Operator *handler)
{
    Handler *self = (Handler *)handler;
    g_clear_object(&self->connection);
    g_free(self->address);
    g_free(self);
}
