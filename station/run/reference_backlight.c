#include "station/run/reference_backlight.h"

bool reference_backlight_find(Db *db, const BenchFile *file, const Part *part,
                              BacklightRecord *record, GError **error)
{
    *record = (BacklightRecord){0};
    if (db && !db_latest_backlight(db, bench_file_name(file), bench_file_simulated(file),
                                   part->full_name, record, error))
        return false;
    const InstrumentSetup *camera = bench_file_instrument(file, ROLE_CAMERA);
    ReferenceBacklight typed;
    if (record->level == 0 && camera &&
        camera_reference_backlight(&camera->camera, part->full_name, &typed))
        *record = (BacklightRecord){.level = typed.level, typed.x, typed.y};
    return true;
}
