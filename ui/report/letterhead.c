#include "ui/report/letterhead.h"

#include "base/ini.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <string.h>

#define POINTS_PER_MM (72 / 25.4)

enum {
    LOGO_WIDTH = 660, /* pixels at most: about 400 dpi on the page */
    LOGO_HEIGHT = 240,
    USUAL_REPLY_DAYS = 14,
};

static const PaperSize A4 = {595.28, 841.89}, LETTER = {612, 792};

/* What the file holds: the letterhead, and the path of its logo. */
typedef struct {
    Letterhead letterhead;
    const char *logo;
} SiteFile;

static bool parse_paper(const char *text, void *field, GError **error)
{
    bool is_a4 = g_ascii_strcasecmp(text, "A4") == 0;
    *(PaperSize *)field = is_a4 ? A4 : LETTER;
    return is_a4 || g_ascii_strcasecmp(text, "Letter") == 0 ||
           fail(error, ERROR_INPUT, "the paper is A4 or Letter, not \"%s\"", text);
}

static bool parse_zone(const char *text, void *field, GError **error)
{
    /* GLib would read "UTC+8" as POSIX does, which is eight hours west of Greenwich. */
    bool is_place = strchr(text, '/') || g_str_equal(text, "UTC");
    GTimeZone *zone = is_place ? g_time_zone_new_identifier(text) : NULL;
    if (!zone)
        return fail(error, ERROR_INPUT,
                    "\"%s\" is not a time zone that this computer knows; write one such as "
                    "Asia/Shanghai, Europe/Berlin or UTC",
                    text);
    g_time_zone_unref(*(GTimeZone **)field);
    *(GTimeZone **)field = zone;
    return true;
}

static bool parse_days(const char *text, void *field, GError **error)
{
    gint64 days = 0;
    if (!g_ascii_string_to_signed(text, 10, 1, 365, &days, NULL))
        return fail(error, ERROR_INPUT, "\"%s\" is not a number of days from 1 to 365", text);
    *(int *)field = (int)days;
    return true;
}

static bool parse_tag_length(const char *text, void *field, GError **error)
{
    double mm = 0;
    bool read = ini_parse_between(text, UNIT_MILLIMETRE, 25, 300, &mm, error);
    *(double *)field = mm * POINTS_PER_MM;
    return read;
}

#define FIELD(member) offsetof(SiteFile, letterhead.member)
static const IniKey SITE_KEYS[] = {
    {"name", ini_parse_text, FIELD(name), false},
    {"address", ini_parse_text, FIELD(address), false},
    {"contact", ini_parse_text, FIELD(contact), false},
    {"logo", ini_parse_text, offsetof(SiteFile, logo), false},
    {"paper", parse_paper, FIELD(paper), false},
    {"time_zone", parse_zone, FIELD(zone), false},
    {"reply_days", parse_days, FIELD(reply_days), false},
    {0},
};
static const IniKey FORM_KEYS[] = {
    {"report", ini_parse_text, FIELD(forms[FORM_REPORT]), false},
    {"notice", ini_parse_text, FIELD(forms[FORM_NOTICE]), false},
    {"scorecard", ini_parse_text, FIELD(forms[FORM_SCORECARD]), false},
    {"tag", ini_parse_text, FIELD(forms[FORM_TAG]), false},
    {"tray", ini_parse_text, FIELD(forms[FORM_TRAY]), false},
    {"gauge", ini_parse_text, FIELD(forms[FORM_GAUGE]), false},
    {0},
};
static const IniKey TAG_KEYS[] = {
    {"width", parse_tag_length, FIELD(tag.width), false},
    {"height", parse_tag_length, FIELD(tag.height), false},
    {"printer", ini_parse_word, FIELD(tag_printer), false},
    {0},
};
static const IniSection SECTIONS[] = {
    {"site", SITE_KEYS, 0, false},
    {"forms", FORM_KEYS, 0, false},
    {"tags", TAG_KEYS, 0, false},
    {0},
};

static Letterhead plain(void)
{
    return (Letterhead){.paper = A4,
                        .tag = {100 * POINTS_PER_MM, 50 * POINTS_PER_MM},
                        .zone = g_time_zone_new_local(),
                        .reply_days = USUAL_REPLY_DAYS};
}

const Letterhead *letterhead_plain(void)
{
    static Letterhead letterhead;
    static gsize made;
    if (g_once_init_enter(&made)) {
        letterhead = plain();
        g_once_init_leave(&made, 1);
    }
    return &letterhead;
}

static const char *chosen_path(void)
{
    const char *path = g_getenv("LCDQA_SITE");
    return path && *path ? path : NULL;
}

char *letterhead_path(void)
{
    return chosen_path() ? g_strdup(chosen_path())
                         : g_build_filename(g_get_user_config_dir(), "lcdqa", "site.ini", NULL);
}

/* A relative path starts from the folder of the site's file. */
static bool read_logo(SiteFile *file, const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *logo = g_path_is_absolute(file->logo)
                                ? g_strdup(file->logo)
                                : g_build_filename(folder, file->logo, NULL);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GdkPixbuf) picture =
        gdk_pixbuf_new_from_file_at_scale(logo, LOGO_WIDTH, LOGO_HEIGHT, TRUE, &cause);
    char *png = NULL;
    gsize size = 0;
    if (!picture || !gdk_pixbuf_save_to_buffer(picture, &png, &size, "png", &cause, NULL))
        return fail_at(error, path, ini_line(file->letterhead.ini, &file->logo),
                       "the logo must be a PNG, JPEG or SVG picture: %s",
                       cause ? cause->message : logo);
    file->letterhead.logo = g_bytes_new_take(png, size);
    return true;
}

Letterhead *letterhead_read(GError **error)
{
    g_autofree char *path = letterhead_path();
    SiteFile file = {.letterhead = plain()};
    bool read = true;
    if (chosen_path() || g_file_test(path, G_FILE_TEST_EXISTS)) {
        file.letterhead.ini = ini_read(path, SECTIONS, &file, error);
        read = file.letterhead.ini && (!file.logo || read_logo(&file, path, error));
    }
    g_autoptr(Letterhead) letterhead = g_memdup2(&file.letterhead, sizeof file.letterhead);
    return read ? g_steal_pointer(&letterhead) : NULL;
}

void letterhead_free(Letterhead *letterhead)
{
    g_clear_pointer(&letterhead->ini, ini_free);
    g_clear_pointer(&letterhead->logo, g_bytes_unref);
    g_time_zone_unref(letterhead->zone);
    g_free(letterhead);
}
