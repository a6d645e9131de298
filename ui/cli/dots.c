/* lcdqa dots: judges a module's glass from a picture with every dot off and one with every dot on.
 */
#include "base/files.h"
#include "station/inspection/image/annotate.h"
#include "ui/cli/commands.h"
#include "ui/cli/cosmetic_output.h"

#include <math.h>

enum {
    MOST_LISTED = 24
};

static char *part_name, *off_path, *on_path, *annotated_path;

static const GOptionEntry OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_FILENAME, &part_name, "The part in the pictures", "PART"},
    {"off", 0, 0, G_OPTION_ARG_FILENAME, &off_path, "A PNG or JPEG with every dot off", "IMAGE"},
    {"on", 0, 0, G_OPTION_ARG_FILENAME, &on_path, "The same view with every dot on", "IMAGE"},
    {"annotate", 0, 0, G_OPTION_ARG_FILENAME, &annotated_path,
     "Save a picture with the defects framed, as .png or .jpg", "FILE"},
    {0},
};

static GString *open_json(const Part *part, const char *verdict, DefectClass defect_class)
{
    GString *json = g_string_new(NULL);
    json_open(json, NULL);
    json_text(json, "part", part->full_name);
    json_text(json, "verdict", verdict);
    json_text(json, "class", defect_class_name(defect_class));
    return json;
}

static void print_json(const Part *part, GridView view, const GlassVerdict *verdict)
{
    GString *json = open_json(part, outcome_name(verdict->outcome), verdict->defect_class);
    json_open_list(json, "reasons");
    if (verdict->faults > 0) {
        g_autofree char *faults =
            defects_describe(&g_array_index(verdict->defects, Defect, 0), verdict->faults);
        json_text(json, NULL, faults);
    }
    for (guint i = 0; i < verdict->cosmetic->findings->len; i++)
        json_text(json, NULL, g_array_index(verdict->cosmetic->findings, Finding, i).reason);
    json_close_list(json);
    json_text(json, "doubt", verdict->doubt);

    json_open_list(json, "defects");
    for (guint i = 0; i < verdict->defects->len; i++) {
        json_open(json, NULL);
        cosmetic_output_defect_json(json, &g_array_index(verdict->defects, Defect, i));
        json_close(json);
    }
    json_close_list(json);

    json_open(json, "picture");
    json_number(json, "pitch", view.pitch);
    json_number(json, "rotation", view.rotation);
    json_number(json, "blur", view.blur);
    json_number(json, "contrast", view.contrast);
    json_bool(json, "negative", view.negative);
    json_close(json);
    json_close(json);
    cli_print_json(json);
}

static void print_text(const Part *part, GridView view, const GlassVerdict *verdict)
{
    printf("%s: %s dots, %.1f pixels apart, turned %.1f°, blur %.2f of a dot, contrast %.1f\n",
           part->full_name, view.negative ? "light" : "dark", view.pitch, view.rotation, view.blur,
           view.contrast);
    const GArray *defects = verdict->defects;
    for (guint i = 0; i < MIN(defects->len, MOST_LISTED); i++) {
        const Defect *defect = &g_array_index(defects, Defect, i);
        g_autofree char *name = defects_describe(defect, 1);
        g_autofree char *text = i < verdict->faults || defect->x == WHOLE_LINE
                                    ? g_strdup(name)
                                    : g_strdup_printf("partly %s: %g × %g mm", name,
                                                      defect->length_mm, defect->width_mm);
        fputs("  ", stdout);
        cli_print_cell(text, 52);
        puts(defect->rule ? defect->rule : "-");
    }
    if (defects->len > MOST_LISTED)
        printf("  and %u more, which --json lists\n", defects->len - MOST_LISTED);
    if (verdict->doubt)
        puts(verdict->doubt);
    cosmetic_output_verdict(verdict->outcome, verdict->defect_class, verdict->cosmetic);
}

/* There is no grid: either the module shows nothing, or the pictures cannot say. */
static ExitStatus report_no_grid(const Part *part, GError **error)
{
    bool dead = error_is(*error, ERROR_MODULE);
    DefectClass defect_class = dead ? part_limit(part, "patterns")->defect_class : DEFECT_NONE;
    if (cli.json) {
        GString *json = open_json(part, dead ? "fail" : "error", defect_class);
        json_texts(json, "reasons", (char *[]){(*error)->message, NULL});
        json_open_list(json, "defects");
        if (dead) {
            Defect defect = defect_blemish("no_display", NAN, NAN, NAN, NAN);
            defect.rule = "patterns";
            json_open(json, NULL);
            cosmetic_output_defect_json(json, &defect);
            json_close(json);
        }
        json_close_list(json);
        json_close(json);
        cli_print_json(json);
    } else if (dead) {
        printf("FAIL (%s)\n  %s\n", defect_class_name(defect_class), (*error)->message);
    }
    if (dead)
        g_clear_error(error);
    return dead ? EXIT_FAIL : EXIT_UNDECIDED;
}

static bool choose_format(ImageFormat *format, GError **error)
{
    g_autofree char *name = g_ascii_strdown(annotated_path, -1);
    *format = g_str_has_suffix(name, ".png") ? IMAGE_PNG : IMAGE_JPEG;
    if (*format == IMAGE_JPEG && !g_str_has_suffix(name, ".jpg") &&
        !g_str_has_suffix(name, ".jpeg"))
        return fail_at(error, annotated_path, 0, "the name must end in .png or .jpg");
    return !(files_are_same(annotated_path, off_path) || files_are_same(annotated_path, on_path)) ||
           fail_at(error, annotated_path, 0, "that would replace a picture that is being judged");
}

/* Stuck dots and blemishes show only with the dots off. */
static bool shows_when_off(const GlassVerdict *verdict)
{
    for (guint i = 0; i < verdict->defects->len; i++) {
        const Defect *defect = &g_array_index(verdict->defects, Defect, i);
        if (defect->rule)
            return g_str_has_prefix(defect->kind, "stuck") ||
                   (i >= verdict->faults && defect->x == WHOLE_LINE);
    }
    return false;
}

static ExitStatus run(char **arguments G_GNUC_UNUSED, GError **error)
{
    ImageFormat format = IMAGE_PNG;
    if (!part_name || !off_path || !on_path) {
        fail(error, ERROR_INPUT, "give --part, and the two pictures as --off and --on");
        return EXIT_USAGE;
    }
    if (annotated_path && !choose_format(&format, error))
        return EXIT_USAGE;
    g_autoptr(Part) part = part_load(cli_folders(), part_name, error);
    g_autoptr(Image) off = part ? image_load(off_path, error) : NULL;
    g_autoptr(Image) on = off ? image_load(on_path, error) : NULL;
    if (!on)
        return EXIT_USAGE;

    g_autoptr(Grid) grid = grid_find(part, off, on, error);
    if (!grid)
        return report_no_grid(part, error);
    g_autoptr(Inspection) inspection = inspection_new(grid);
    g_autoptr(GlassVerdict) verdict = inspection_judge(inspection, error);
    if (!verdict)
        return EXIT_USAGE;
    (cli.json ? print_json : print_text)(part, grid_view(grid), verdict);

    if (annotated_path) {
        g_autoptr(GBytes) bytes =
            annotate(grid, shows_when_off(verdict) ? off : on, verdict, format, error);
        if (!bytes || !files_save(annotated_path, bytes, error))
            return EXIT_UNDECIDED;
        if (!cli.json)
            cli_print_saved(annotated_path);
    }
    return cosmetic_output_status(verdict->outcome);
}

const Command command_dots = {
    .name = "dots",
    .arguments = "--part PART --off IMAGE --on IMAGE",
    .summary = "Find wrong dots and blemishes in two pictures of a module",
    .options = OPTIONS,
    .run = run,
};
