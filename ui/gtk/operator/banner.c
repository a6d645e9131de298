#include "ui/gtk/operator/banner.h"

#include "station/inspection/camera/watch.h"
#include "station/run/plain_words.h"
#include "ui/gtk/operator/sound.h"
#include "ui/gtk/widgets/background.h"
#include "ui/gtk/widgets/words.h"

enum {
    SHORTEST_SHOWN_WAIT = 1, /* s */
    SERIALS_SHOWN = 3,
};

struct _LcdqaBanner {
    GtkBox parent;
    LcdqaMark *mark;
    GtkLabel *word, *subject, *advice, *detail, *footnote;
    GtkProgressBar *bar;
    GtkPicture *photo;
    GtkScrolledWindow *words;
    GCancellable *decoding;
    StatusMark sign, state; /* the mark that is drawn, and the one that gives the colour */
    int64_t wait_start, wait_end;
    guint timer;
};

G_DEFINE_FINAL_TYPE(LcdqaBanner, lcdqa_banner, GTK_TYPE_BOX)

typedef struct {
    StatusMark mark;
    const char *word, *subject, *advice, *detail, *footnote;
    bool quiet; /* it must not be taken for a module's verdict from across the room */
    GBytes *photo;
} BannerContent;

typedef struct {
    GBytes *jpeg;
    GdkTexture *texture;
} Photo;

static void photo_free(void *data)
{
    g_autofree Photo *photo = data;
    g_bytes_unref(photo->jpeg);
    g_clear_object(&photo->texture);
}

static bool decode_photo(G_GNUC_UNUSED Db *db, void *data, GError **error)
{
    Photo *photo = data;
    photo->texture = gdk_texture_new_from_bytes(photo->jpeg, error);
    return photo->texture != NULL;
}

static void photo_decoded(void *self, void *photo, const GError *error)
{
    if (error)
        return;
    gtk_picture_set_paintable(LCDQA_BANNER(self)->photo, GDK_PAINTABLE(((Photo *)photo)->texture));
    gui_trace("photo");
}

/* `jpeg` may be NULL. The verdict does not wait for it. */
static void show_photo(LcdqaBanner *self, GBytes *jpeg)
{
    static const BackgroundJob JOB = {decode_photo, photo_decoded, photo_free, .needs_db = false};
    gui_set_class(self, "with-photo", jpeg != NULL);
    gtk_picture_set_paintable(self->photo, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->photo), jpeg != NULL);
    background_forget(&self->decoding);
    if (jpeg)
        background_start(&JOB, self, g_memdup2(&(Photo){g_bytes_ref(jpeg), NULL}, sizeof(Photo)),
                         &self->decoding);
}

static void show(LcdqaBanner *self, BannerContent content)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    gui_set_class(self, MARK_CLASSES[self->state], false);
    self->state = content.quiet ? MARK_SCAN : content.mark;
    gui_set_class(self, MARK_CLASSES[self->state], true);
    lcdqa_mark_set(self->mark, self->sign = content.mark);
    gui_show_text(self->word, content.word);
    gui_show_text(self->subject, content.subject);
    gui_show_text(self->advice, content.advice);
    g_autofree char *detail = words_for_operator(content.detail ?: "");
    gui_show_text(self->detail, detail);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->detail),
                                content.mark == MARK_ERROR ? content.detail : NULL);
    gui_show_text(self->footnote, content.footnote);
    show_photo(self, content.photo);
    gui_scroll_to_top(self->words);
    gui_trace("banner %s", content.word);
    gtk_widget_set_visible(GTK_WIDGET(self->bar), content.mark == MARK_RUNNING);
}

/* Returns what the lot needs next, or NULL if any module may be tested. */
static char *lot_news(const Nest *nest)
{
    const Standing *standing = nest->job->standing;
    if (!standing)
        return nest->job->for_tray ? NULL : g_strdup(_("A trial: it counts for no lot."));
    if (standing->held)
        return g_strdup(_("The lot is held."));
    if (standing->decision != DECISION_PENDING)
        return g_strdup(standing->decision == DECISION_ACCEPT ? _("The lot is accepted.")
                                                              : _("The lot is rejected."));
    g_auto(GStrv) wanted = standing_wanted(standing, nest->job->lot);
    g_autofree char *list = words_list(wanted, SERIALS_SHOWN);
    return *wanted ? g_strdup_printf(_("Drawn for the sample: %s"), list) : NULL;
}

void lcdqa_banner_ready(LcdqaBanner *self, const Nest *nest)
{
    g_autoptr(GError) due = NULL;
    if (nest->job->lot && !bench_session_reference_holds(nest->session, &due)) {
        g_autofree char *task = gui_sentence(due->message);
        show(self, (BannerContent){MARK_SCAN, _("Reference check"), .advice = task});
        return;
    }
    const Part *part = nest->job->procedure->part;
    g_autofree char *news = lot_news(nest);
    g_autofree char *adapter_name = translation_of(part->adapter_name);
    g_autofree char *adapter = g_strdup_printf(_("%s, in adapter %d (%s)"), part->full_name,
                                               part->setup.adapter, adapter_name);
    const char *advice = bench_file_simulated(nest->session->file) && !nest->job->for_tray
                             ? _("Pick a module from the tray, or type a serial and press Enter.")
                             : _("Seat a module and scan it.");
    show(self, (BannerContent){MARK_SCAN, _("Ready"), NULL, advice, adapter, .footnote = news});
}

void lcdqa_banner_testing(LcdqaBanner *self, const char *serial, const char *doing, int step,
                          int steps)
{
    show(self, (BannerContent){MARK_RUNNING, _("Testing"), serial, doing,
                               .detail = _("Leave the module in its socket.")});
    gtk_progress_bar_set_fraction(self->bar, (double)step / MAX(steps, 1));
}

static gboolean count_down(void *data)
{
    LcdqaBanner *self = data;
    int64_t left = MAX(self->wait_end - g_get_monotonic_time(), 0);
    int seconds = (int)((left + G_USEC_PER_SEC - 1) / G_USEC_PER_SEC);
    if (seconds >= 3600)
        gui_printf(self->word, _("%d:%02d:%02d left"), seconds / 3600, seconds / 60 % 60,
                   seconds % 60);
    else
        gui_printf(self->word, _("%d:%02d left"), seconds / 60, seconds % 60);
    gtk_progress_bar_set_fraction(self->bar,
                                  1 - (double)left / (double)(self->wait_end - self->wait_start));
    return G_SOURCE_CONTINUE;
}

void lcdqa_banner_wait(LcdqaBanner *self, double seconds)
{
    if (seconds < SHORTEST_SHOWN_WAIT)
        return;
    gtk_label_set_text(self->detail, _("Leave the module in its socket."));
    gtk_widget_show(GTK_WIDGET(self->bar));
    self->wait_start = g_get_monotonic_time();
    self->wait_end = self->wait_start + (int64_t)(seconds * G_USEC_PER_SEC);
    lcdqa_mark_set(self->mark, self->sign = MARK_WAITING);
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add(250, count_down, self);
    count_down(self);
    gui_trace("waiting");
}

void lcdqa_banner_temperature(LcdqaBanner *self, const TemperatureReading *reading)
{
    ShortText module = quantity_text(round(reading->module * 10) / 10, UNIT_CELSIUS);
    if (reading->phase == CHAMBER_SOAK) {
        gui_printf(self->detail, _("The module is at %s. Keep the chamber shut."), module.text);
        return;
    }
    g_clear_handle_id(&self->timer, g_source_remove);
    lcdqa_mark_set(self->mark, self->sign = MARK_WAITING);
    gtk_label_set_text(self->word, module.text);
    gtk_widget_hide(GTK_WIDGET(self->bar));
    if (reading->phase == CHAMBER_OTHER_NESTS) {
        gtk_label_set_text(self->detail, _("Waiting for the other nests in the chamber."));
        gui_trace("waiting for other nests");
        return;
    }
    if (reading->phase == CHAMBER_RETURN)
        gtk_label_set_text(self->advice, _("Back to room temperature"));
    gui_printf(self->detail, _("Waiting for the module to settle at %s. Keep the chamber shut."),
               quantity_text(reading->set_point, UNIT_CELSIUS).text);
    gui_trace("ramp to %g", reading->set_point);
}

static bool is_decided(const RunResult *result)
{
    return result->verdict == VERDICT_PASS || result->verdict == VERDICT_FAIL;
}

static char *footnote(const Nest *nest, const RunResult *result)
{
    const Standing *standing = nest->job->standing;
    g_autofree char *warning = standing ? standing_module_warning(standing, result->serial) : NULL;
    if (warning || !standing || standing->held)
        return warning ? gui_sentence(warning) : lot_news(nest);
    RunRole role = standing_role(standing, result->serial, &result->uuid, is_decided(result));
    if (role == ROLE_RETEST)
        return g_strdup(_("A retest: the first result counts for the lot, unless QA voids it."));
    if (role == ROLE_OUTSIDE_SAMPLE)
        return g_strdup(_("Outside the sample: on record, but not counted against Ac."));
    return lot_news(nest);
}

/* A module that has failed must not reach the good tray through a retest. */
static bool failed_before(const Nest *nest, const RunResult *result)
{
    const Standing *standing = nest->job->standing;
    const ModuleRecord *counted = standing ? standing_find(standing, result->serial) : NULL;
    return counted && *counted->defect_class;
}

static bool has_warning(const Nest *nest, const RunResult *result)
{
    g_autofree char *warning = standing_module_warning(nest->job->standing, result->serial);
    return warning != NULL;
}

/* Returns the large word, and what to do. Only a verdict on a module of a lot sends it to a
 * tray. */
static BannerContent headline(const Nest *nest, const RunResult *result)
{
    bool passed = result->verdict == VERDICT_PASS;
    BannerContent it = {(StatusMark)result->verdict, passed ? _("PASS") : _("FAIL"), result->serial,
                        .quiet = is_decided(result) && (result->one_step || result->reference)};
    if (result->verdict == VERDICT_ERROR) {
        it.word = _("STATION ERROR");
        it.advice = result->procedure_at_fault
                        ? _("The module was not judged. Call an engineer to look at the procedure.")
                        : _("The module was not judged. Put this right, and scan it again.");
    } else if (result->verdict == VERDICT_ABORTED) {
        it.word = _("STOPPED");
        it.advice = _("The module was not judged. Scan it again.");
    } else if (result->reference && passed) {
        it.word = _("Bench checked");
        it.advice = _("Put the reference module away, and go on with the lot.");
    } else if (result->reference) {
        it = (BannerContent){MARK_ERROR, _("CANNOT TEST"), result->serial,
                             .advice = _("The reference check has failed. Call an engineer.")};
    } else if (result->one_step) {
        it.word = passed ? _("Step passed") : _("Step failed");
        it.advice = _("This is no verdict on the module.");
    } else if (nest->job->for_tray) {
        it.advice = passed ? _("Put it on the tray. It is not for use.")
                           : _("Set it aside for QA. It must not go back on the tray.");
    } else if (!nest->job->lot) {
        it.word = passed ? _("Trial passed") : _("Trial failed");
        it.advice = passed ? _("A trial clears no module for use.") : NULL;
        it.quiet = true;
    } else if (!passed) {
        it.advice = _("Tag it and put it with the rejects.");
    } else if (failed_before(nest, result)) {
        it.word = _("Retest passed");
        it.advice = _("It failed its first test: hold it for QA.");
        it.quiet = true;
    } else if (has_warning(nest, result)) {
        it.word = _("Passed this time");
        it.advice = _("Hold it for QA.");
        it.quiet = true;
    } else {
        it.advice = _("Put it with the good modules, and scan the next.");
    }
    return it;
}

/* Either may be NULL. */
static char *join_lines(const char *first, const char *second)
{
    return first ? g_strjoin("\n", first, second, NULL) : g_strdup(second);
}

void lcdqa_banner_verdict(LcdqaBanner *self, const Nest *nest, const RunResult *result,
                          const char *notice)
{
    BannerContent it = headline(nest, result);
    g_autofree char *told = translation_of(notice);
    g_autofree char *advice = join_lines(it.advice, told);
    g_autofree char *subject =
        it.mark != MARK_FAIL || it.quiet
            ? g_strdup(result->serial)
            : g_strdup_printf(result->defect_class == DEFECT_CRITICAL ? _("%s · critical defect")
                              : result->defect_class == DEFECT_MAJOR  ? _("%s · major defect")
                                                                      : _("%s · minor defect"),
                              result->serial);
    g_autofree char *reason = plain_reason(result);
    GBytes *refused = run_result_attachment(result, REFUSED_ATTACHMENT);
    g_autofree char *news = result->reference ? NULL : footnote(nest, result);
    g_autofree char *marginals = plain_marginals(result);
    g_autofree char *marginal = marginals ? g_strdup_printf(_("Marginal: %s"), marginals) : NULL;
    g_autofree char *note = join_lines(marginal, news);
    g_autofree char *waived = plain_waived(result);
    g_autofree char *unmeasured = waived ? g_strdup_printf(_("Waived: %s"), waived) : NULL;
    g_autofree char *detail = join_lines(reason, unmeasured);
    show(self, (BannerContent){it.mark, it.word, subject, advice, detail, note, it.quiet,
                               it.mark == MARK_ERROR && refused
                                   ? refused
                                   : run_result_attachment(result, PICTURE_ATTACHMENT)});
    sound_play(it.mark == MARK_FAIL                ? SOUND_FAIL
               : it.mark == MARK_PASS && !it.quiet ? SOUND_PASS
                                                   : SOUND_COME_BACK);
}

void lcdqa_banner_refusal(LcdqaBanner *self, Refusal refusal, const char *serial,
                          const GError *error)
{
    static const struct {
        const char *word, *advice;
    } REFUSALS[] = {
        [REFUSED_SCAN] = {N_("NOT TESTED"), N_("Check the module and the lot, and scan again.")},
        [REFUSED_FILES] = {N_("CANNOT TEST"),
                           N_("Call an engineer. Once the file is put right, scan again.")},
        [REFUSED_BENCH] = {N_("CANNOT TEST"), N_("The bench must be seen to first.")},
        [REFUSED_RUN] = {N_("STATION ERROR"),
                         N_("No verdict is on record. Put this right, and scan it again.")},
    };
    g_autofree char *cause = gui_sentence(error->message);
    show(self, (BannerContent){MARK_ERROR, _(REFUSALS[refusal].word), serial,
                               _(REFUSALS[refusal].advice), .detail = cause});
    sound_play(SOUND_COME_BACK);
}

void lcdqa_banner_no_work(LcdqaBanner *self, const GError *cause)
{
    g_autofree char *whole = cause ? gui_sentence(cause->message) : NULL;
    g_autofree char *text = cause ? words_for_operator(whole) : NULL;
    if (cause)
        show(self, (BannerContent){MARK_ERROR, _("CANNOT TEST"), .subject = text});
    else
        show(self, (BannerContent){.mark = MARK_PENDING, .word = _("No lot"), .quiet = true});
}

static const char *shown_text(GtkLabel *label)
{
    return gtk_widget_get_visible(GTK_WIDGET(label)) ? gtk_label_get_text(label) : "";
}

BannerSummary lcdqa_banner_summary(LcdqaBanner *self)
{
    bool has_reason =
        (self->sign == MARK_FAIL || self->sign == MARK_ERROR) && *shown_text(self->detail);
    const char *gist = self->sign == MARK_SCAN ? ""
                       : has_reason            ? shown_text(self->detail)
                                               : shown_text(self->advice);
    return (BannerSummary){self->sign, self->state, shown_text(self->word),
                           shown_text(self->subject), gist};
}

static void dispose(GObject *object)
{
    g_clear_handle_id(&LCDQA_BANNER(object)->timer, g_source_remove);
    G_OBJECT_CLASS(lcdqa_banner_parent_class)->dispose(object);
}

static void lcdqa_banner_class_init(LcdqaBannerClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_type_ensure(LCDQA_TYPE_MARK);
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_STATUS);
    gtk_widget_class_set_template_from_resource(widget, GUI_RESOURCE("operator/banner.ui"));
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, mark);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, word);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, subject);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, advice);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, detail);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, footnote);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, bar);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, photo);
    gtk_widget_class_bind_template_child(widget, LcdqaBanner, words);
}

static void lcdqa_banner_init(LcdqaBanner *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
