#include "ui/gtk/operator/attempt.h"

#include "ui/gtk/operator/prompt/prompt.h"

void attempt_free(Attempt *attempt)
{
    g_free(attempt->serial);
    g_free(attempt->operator_name);
    g_object_unref(attempt->stop);
    g_free(attempt->admitted);
    g_free(attempt->retest);
    g_clear_pointer(&attempt->result, run_result_free);
    g_free(attempt->notice);
    g_free(attempt);
}

static char *admit(Attempt *attempt, Nest *nest, GError **error)
{
    if (!attempt->numbered)
        return nest_admit(nest, attempt->serial, &attempt->files_changed, error);
    g_autoptr(NextModule) next = nest_admit_next(nest, &attempt->files_changed, error);
    return next ? g_strdup(next->serial) : NULL;
}

bool attempt_admit(Attempt *attempt, Nest *nest, GError **error)
{
    attempt->admitted = admit(attempt, nest, error);
    attempt->refusal = attempt->admitted               ? REFUSED_RUN
                       : error_is(*error, ERROR_BENCH) ? REFUSED_BENCH
                       : nest->job->mistake            ? REFUSED_FILES
                                                       : REFUSED_SCAN;
    if (!attempt->admitted)
        return false;
    const Standing *standing = nest->job->standing;
    const ModuleRecord *earlier = standing ? standing_find(standing, attempt->admitted) : NULL;
    if (earlier && module_is_decided(earlier))
        attempt->retest =
            g_strdup_printf(*earlier->defect_class ? N_("%s has already failed. Test it again?")
                                                   : N_("%s has already passed. Test it again?"),
                            attempt->admitted);
    return true;
}

bool attempt_test(Attempt *attempt, Nest *nest, GError **error)
{
    TestRequest request = {
        .serial = attempt->admitted,
        .operator_name = attempt->operator_name,
        .person = worker_person(attempt->worker),
        .by_eye = attempt->by_eye,
        .seated = true,
        .cancellable = attempt->stop,
        .listener = worker_listener(attempt->worker),
    };
    Answer again = {.yes = !attempt->retest};
    if (attempt->retest)
        nest_ask(nest, request.person,
                 &(Question){ASK_CONFIRM, attempt->retest, .subject = PROMPT_HARMLESS}, &again,
                 attempt->stop, error);
    if (again.yes && !*error)
        attempt->result = nest_test(nest, &request, error);
    else
        nest_release(nest);
    if (error_is(*error, ERROR_INPUT))
        attempt->refusal = REFUSED_SCAN;
    return attempt->result != NULL;
}
