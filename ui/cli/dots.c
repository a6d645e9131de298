/* lcdqa dots: judges a module's glass from a picture with every dot off and one with every dot on.
 */
#include "base/files.h"
#include "station/inspection/image/annotate.h"
#include "station/inspection/image/pair.h"
#include "ui/cli/commands.h"
#include "ui/cli/cosmetic_output.h"

enum {
    MOST_LISTED = 24
};

static char *part_name, *off_path, *on_path, *annotated_path;

static const GOptionEntry OPTIONS[] = {
    {"part", 0, 0, G_OPTION_ARG_FILENAME, &part_name, "The part in the pictures", "PART"},
    {"off", 0, 0, G_OPTION_ARG_FILENAME, &off_path, "A picture with every dot off", "IMAGE"},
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

static void add_view(GString *json, GridView view)
{
    json_open(json, "picture");
    json_number(json, "pitch", view.pitch);
    json_number(json, "rotation", view.rotation);
    json_number(json, "blur", view.blur);
    json_number(json, "contrast", view.contrast);
    json_number(json, "shadow", view.shadow);
    json_bool(json, "negative", view.negative);
    json_close(json);
}

static void print_json(const Part *part, const PairResult *result)
{
    const GlassVerdict *verdict = result->verdict;
    GString *json = open_json(part, outcome_name(verdict->outcome), verdict->defect_class);
    json_open_list(json, "reasons");
    if (verdict->faults > 0) {
        g_autofree char *faults =
            defects_describe(&g_array_index(verdict->defects, Defect, 0), verdict->faults);
        json_text(json, NULL, result->reason ? result->reason : faults);
    }
    for (guint i = 0; i < verdict->cosmetic->findings->len; i++)
        json_text(json, NULL, g_array_index(verdict->cosmetic->findings, Finding, i).reason);
    json_close_list(json);
    json_text(json, "doubt", verdict->doubt);
    json_bool(json, "may_be_dust", glass_verdict_may_be_dust(verdict));

    json_open_list(json, "defects");
    for (guint i = 0; i < verdict->defects->len; i++) {
        json_open(json, NULL);
        cosmetic_output_defect_json(json, &g_array_index(verdict->defects, Defect, i));
        json_close(json);
    }
    json_close_list(json);

    if (result->grid)
        add_view(json, grid_view(result->grid));
    json_close(json);
    cli_print_json(json);
}

static void print_defects(const Part *part, GridView view, const GlassVerdict *verdict)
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
        printf("%s%s\n", defect->rule ? "breaks " : "harmless", defect->rule ? defect->rule : "");
    }
    if (defects->len > MOST_LISTED)
        printf("  and %u more, which --json lists\n", defects->len - MOST_LISTED);
    if (verdict->doubt)
        puts(verdict->doubt);
}

static void print_text(const Part *part, const PairResult *result)
{
    const GlassVerdict *verdict = result->verdict;
    if (result->grid)
        print_defects(part, grid_view(result->grid), verdict);
    cosmetic_output_verdict(verdict->outcome, verdict->defect_class, verdict->cosmetic);
    if (result->reason)
        printf("  %s\n", result->reason);
    if (glass_verdict_may_be_dust(verdict))
        puts("Dust can look like this. Wipe the glass and take both pictures again to be sure.");
}

/* The pictures are not fit to judge. */
static void print_refusal(const Part *part, const GError *refusal)
{
    GString *json = open_json(part, "error", DEFECT_NONE);
    json_texts(json, "reasons", (char *[]){refusal->message, NULL});
    json_open_list(json, "defects");
    json_close_list(json);
    json_close(json);
    cli_print_json(json);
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

    g_autoptr(PairResult) result = pair_judge(part, off, on, error);
    if (!result && !error_is(*error, ERROR_BENCH))
        return EXIT_USAGE;
    if (!result) {
        if (cli.json)
            print_refusal(part, *error);
        return EXIT_UNDECIDED;
    }
    (cli.json ? print_json : print_text)(part, result);

    if (annotated_path && result->inspection) {
        g_autoptr(GBytes) bytes = annotate(result->inspection, result->verdict, format, error);
        if (!bytes || !files_save(annotated_path, bytes, error))
            return EXIT_UNDECIDED;
        if (!cli.json)
            cli_print_saved(annotated_path);
    }
    return cosmetic_output_status(result->verdict->outcome);
}

const Command command_dots = {
    .name = "dots",
    .arguments = "--part PART --off IMAGE --on IMAGE",
    .summary = "Find wrong dots and blemishes in two pictures of a module",
    .options = OPTIONS,
    .run = run,
};
