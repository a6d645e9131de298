#include "ui/gtk/operator/prompt/defect_form.h"

#include "station/inspection/cosmetic/judge.h"
#include "ui/gtk/operator/prompt/blemish.h"
#include "ui/gtk/widgets/gui.h"

#include <math.h>

void defect_form_clear(DefectForm *form)
{
    g_clear_pointer(&form->part.cosmetics.kinds, g_array_unref);
    g_clear_pointer(&form->menu, g_ptr_array_unref);
    g_clear_error(&form->complaint);
    g_clear_pointer(&form->part.name, g_free);
}

void defect_form_start(DefectForm *form, const Part *part)
{
    defect_form_clear(form);
    *form = (DefectForm){.part = {.name = g_strdup(part->name),
                                  .viewing_area = part->viewing_area,
                                  .cosmetics.kinds = blemish_kinds(part)},
                         .menu = g_ptr_array_new()};
}

const char *defect_form_group(const DefectKind *kind)
{
    if (kind->group)
        return _(kind->group);
    return kind->on_glass ? _("Blemish on the glass") : _("Blemish elsewhere");
}

static gboolean same_group(const void *one, const void *other)
{
    return g_str_equal(defect_form_group(one), defect_form_group(other));
}

/* The kinds in the group of `member`, or with NULL the groups. Blemishes come first, so that the
 * commonest keys are the same for every part. */
static void open_menu(DefectForm *form, const DefectKind *member)
{
    GArray *kinds = form->part.cosmetics.kinds;
    g_ptr_array_set_size(form->menu, 0);
    for (int checklist = 0; checklist <= 1; checklist++) {
        for (guint i = 0; i < kinds->len; i++) {
            DefectKind *kind = &g_array_index(kinds, DefectKind, i);
            if ((kind->group != NULL) == checklist &&
                (member ? same_group(kind, member)
                        : !g_ptr_array_find_with_equal_func(form->menu, kind, same_group, NULL)))
                g_ptr_array_add(form->menu, kind);
        }
    }
    form->stage = member ? FORM_KINDS : FORM_GROUPS;
    form->first = 0;
}

static double typed_mm(const char *typed)
{
    return *typed ? g_ascii_strtod(typed, NULL) : NAN;
}

Defect defect_form_draft(const DefectForm *form)
{
    return defect_blemish(form->kind->name, typed_mm(form->typed[0]), typed_mm(form->typed[1]),
                          form->x_mm, form->y_mm);
}

static void add(DefectForm *form)
{
    Defect defect = defect_form_draft(form);
    if (isnan(defect.width_mm))
        defect.width_mm = defect.length_mm;
    if (!cosmetic_admit(&form->part, &defect, &form->complaint))
        return;
    form->stage = FORM_OVERVIEW;
    for (guint i = 0; form->kind->group && i < form->answer.defect_count; i++)
        if (form->answer.defects[i].kind == defect.kind)
            return; /* an item of the checklist is ticked once */
    form->answer.defects[form->answer.defect_count++] = defect;
}

static void choose(DefectForm *form, const DefectKind *kind)
{
    form->kind = kind;
    form->x_mm = form->y_mm = NAN;
    form->typed[0][0] = form->typed[1][0] = '\0';
    form->field = 0;
    if (kind->group)
        add(form);
    else
        form->stage = FORM_BLEMISH;
}

static bool overview_key(DefectForm *form, unsigned keyval, bool considered)
{
    if (keyval == GDK_KEY_n && form->answer.defect_count < MOST_DEFECTS)
        open_menu(form, NULL);
    if (keyval == GDK_KEY_BackSpace && form->answer.defect_count > 0 && considered)
        form->answer.defect_count--;
    return keyval == GDK_KEY_n || keyval == GDK_KEY_BackSpace;
}

static bool menu_key(DefectForm *form, unsigned keyval)
{
    guint entry = keyval - GDK_KEY_a;
    if (keyval == GDK_KEY_BackSpace && form->stage == FORM_GROUPS)
        form->stage = FORM_OVERVIEW;
    else if (keyval == GDK_KEY_BackSpace)
        open_menu(form, NULL);
    else if (keyval == GDK_KEY_n)
        form->first = form->first + MENU_PAGE < form->menu->len ? form->first + MENU_PAGE : 0;
    else if (entry >= MENU_PAGE || form->first + entry >= form->menu->len)
        return false;
    else if (form->stage == FORM_GROUPS)
        open_menu(form, form->menu->pdata[form->first + entry]);
    else
        choose(form, form->menu->pdata[form->first + entry]);
    return true;
}

void defect_form_place(DefectForm *form, double x_mm, double y_mm)
{
    Size area = form->part.viewing_area;
    form->x_mm = fmin(fmax(round(x_mm * 10) / 10, 0), area.width);
    form->y_mm = fmin(fmax(round(y_mm * 10) / 10, 0), area.height);
}

/* The first move starts from the middle. */
static void nudge(DefectForm *form, unsigned keyval, double mm)
{
    Size area = form->part.viewing_area;
    double x = isnan(form->x_mm) ? round(area.width / 2) : form->x_mm;
    double y = isnan(form->y_mm) ? round(area.height / 2) : form->y_mm;
    defect_form_place(form, x + mm * ((keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left)),
                      y + mm * ((keyval == GDK_KEY_Down) - (keyval == GDK_KEY_Up)));
}

static bool blemish_key(DefectForm *form, unsigned keyval, bool shift, bool considered)
{
    char *typed = form->typed[form->field];
    size_t length = strlen(typed);
    bool point = keyval == GDK_KEY_period || keyval == GDK_KEY_comma;
    if (point || (keyval >= GDK_KEY_0 && keyval <= GDK_KEY_9)) {
        if (!point || !strchr(typed, '.'))
            g_strlcat(typed, (char[]){(char)(point ? '.' : keyval), '\0'}, sizeof form->typed[0]);
    } else if (keyval >= GDK_KEY_Left && keyval <= GDK_KEY_Down) {
        nudge(form, keyval, shift ? 5 : 0.5);
    } else if (keyval == GDK_KEY_l || keyval == GDK_KEY_w) {
        form->field = keyval == GDK_KEY_w;
    } else if (keyval == GDK_KEY_BackSpace && length > 0) {
        typed[length - 1] = '\0';
    } else if (keyval == GDK_KEY_BackSpace && form->field == 1) {
        form->field = 0;
    } else if (keyval == GDK_KEY_BackSpace) {
        open_menu(form, form->kind);
    } else if (keyval == GDK_KEY_space && considered && !defect_form_choices(form).yes_waits) {
        if (form->field == 1)
            add(form);
        form->field = 1;
    } else {
        return false;
    }
    return true;
}

bool defect_form_key(DefectForm *form, unsigned keyval, bool shift, bool considered)
{
    g_clear_error(&form->complaint);
    if (form->stage == FORM_OVERVIEW)
        return overview_key(form, keyval, considered);
    return form->stage == FORM_BLEMISH ? blemish_key(form, keyval, shift, considered)
                                       : menu_key(form, keyval);
}

static Choices blemish_choices(const DefectForm *form)
{
    Choices choices = {.back = *form->typed[form->field] ? _("Delete") : _("Back"),
                       .yes_waits = true};
    if (!*form->typed[0]) {
        choices.yes = _("Type its length");
    } else if (form->field == 1 && form->kind->on_glass && isnan(form->x_mm)) {
        choices.yes = _("Show where it is");
    } else {
        choices.yes_waits = false;
        choices.yes = form->field == 0  ? _("Next: its width")
                      : *form->typed[1] ? _("Add it")
                                        : _("Add it as round");
    }
    return choices;
}

Choices defect_form_choices(const DefectForm *form)
{
    guint count = form->answer.defect_count;
    if (form->stage == FORM_BLEMISH)
        return blemish_choices(form);
    if (form->stage != FORM_OVERVIEW)
        return (Choices){.back = _("Back"),
                         .no = form->menu->len > MENU_PAGE ? _("Other kinds") : NULL};
    if (count == 0)
        return (Choices){.no = _("No, add a fault"), .yes = _("Yes, it is clean")};
    return (Choices){.back = _("Undo"),
                     .no = count < MOST_DEFECTS ? _("Add another") : NULL,
                     .yes = _("Report these"),
                     .yes_reports = true};
}
