/* Turns a run into the database's records. */
#pragma once

#include "station/run/run.h"

bool store_start(const RunRequest *request, RunResult *result, GError **error);
bool store_step(Db *db, const RunResult *result, guint index, GError **error);
bool store_verdict(Db *db, const RunResult *result, GError **error);
