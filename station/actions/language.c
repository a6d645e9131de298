#include "station/actions/language.h"

#include "station/actions/actions.h"
#include "station/inspection/camera/survey.h"
#include "station/plugs/chamber.h"

const Action *const STATION_LANGUAGE[] = {
    POWER_ACTIONS,    DISPLAY_ACTIONS,    RAW_ACTIONS,     INSTRUCTION_ACTIONS,
    GLASS_ACTIONS,    COSMETIC_ACTIONS,   CHAMBER_ACTIONS, INSTRUMENT_ACTIONS,
    QUESTION_ACTIONS, ATTACHMENT_ACTIONS, FLOW_ACTIONS,    NULL,
};

const Plug *const STATION_PLUGS[] = {&MODULE_PLUG, &CHAMBER_PLUG, &SURVEY_PLUG, NULL};

Procedure *procedure_load(const char *const *folders, const char *name, const Part *part,
                          GError **error)
{
    return procedure_read(STATION_LANGUAGE, folders, name, part, error);
}
