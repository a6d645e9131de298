#include "ui/gtk/operator/prompt/slide_show.h"

#define DWELL (1500 * G_TIME_SPAN_MILLISECOND) /* each pattern stands so long */
#define STILL_THERE (5 * G_TIME_SPAN_SECOND)   /* after an answer, the operator is still watching */
#define GONE (15 * G_TIME_SPAN_SECOND)         /* with no answer for so long, they were not */

void slide_show_next(SlideShow *show, const Question *question, int64_t now)
{
    show->number = question->number;
    show->count = question->count;
    show->playing &= now - show->answered_at < STILL_THERE;
    if (!question->continues)
        show->first_unproven = 0;
}

void slide_show_answered(SlideShow *show, bool play, int64_t now)
{
    show->playing = play;
    show->answered_at = now;
    show->first_unproven = 0;
}

bool slide_show_is_playing(const SlideShow *show)
{
    return show->playing && show->number < show->count;
}

int64_t slide_show_due(const SlideShow *show, int64_t since)
{
    return slide_show_is_playing(show) ? since + DWELL : show->first_unproven ? since + GONE : 0;
}

void slide_show_advance(SlideShow *show, Answer *answer, int64_t now)
{
    if (slide_show_is_playing(show)) {
        answer->yes = true;
        show->answered_at = now;
        show->first_unproven = show->first_unproven ? show->first_unproven : show->number;
    } else {
        answer->back = show->number - show->first_unproven;
        slide_show_answered(show, false, now);
    }
}
