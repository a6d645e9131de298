/* A tray at the bench. Its modules are inspected one by one in a nest. Its exposure needs only the
 * chamber, so it may run in another thread or program while that nest tests other lots. */
#pragma once

#include "station/lot/tray.h"
#include "station/session/nest.h"

/* The tasks of ASK_INSTRUCT by which a tray is moved. The first comes with its `serials`. */
#define TASK_TRAY_IN "tray_in"
#define TASK_TRAY_OUT "tray_out"

/* Gives the nest the part and the procedure of the tray, in place of its job. */
bool tray_take(Nest *nest, const char *name, GError **error);

/* As nest_admit(), for the tray that the nest has taken. */
char *tray_admit_scan(Nest *nest, const char *name, const char *scan, const char *operator_name,
                      GError **error);

/* As nest_test(), for the tray that the nest has taken. The first inspection of a module loads it
 * onto the tray. */
RunResult *tray_inspect(Nest *nest, const char *name, TestRequest request, GError **error);

/* The type of the two functions below. */
typedef bool TrayChamberWork(BenchSession *session, const char *name, const TestRequest *request,
                             GError **error);

/* Makes the tray's next test, or goes on with one that was interrupted, and returns when the tray
 * is back at room temperature. It is true only if the test is then complete. `request` needs no
 * serial. Of the session it uses only the database, the bench file and the handler. */
bool tray_expose(BenchSession *session, const char *name, const TestRequest *request,
                 GError **error);

/* Has the tray taken out of the chamber, which is then free for other tests. Unless its exposure is
 * complete, this first sets the chamber to room temperature, and fails while it is not there. */
bool tray_take_out(BenchSession *session, const char *name, const TestRequest *request,
                   GError **error);
