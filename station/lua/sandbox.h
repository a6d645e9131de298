/* A Lua state that cannot reach files, processes or bytecode, and that runs in bounded time and
 * memory. Part files and procedures both run in one. Reading a global that was never set is an
 * error, and `require("NAME")` loads lib/NAME.lua from the procedure folders. */
#pragma once

#include "station/lua/source.h"

#include <gio/gio.h>
#include <lauxlib.h>
#include <lua.h>

typedef struct Sandbox Sandbox;

/* `require` takes a file from `sources` (of Source) if it is there, and otherwise reads it from the
 * first of `folders` that has it and adds it to `sources`. With NULL `folders` nothing is read from
 * disk. Both are borrowed. `owner` is for the C functions that the caller registers. */
Sandbox *sandbox_new(const char *const *folders, GPtrArray *sources, void *owner);
void sandbox_free(Sandbox *sandbox);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sandbox, sandbox_free)

lua_State *sandbox_lua(Sandbox *sandbox);
void *sandbox_owner(lua_State *lua);

/* The picture `file` in pictures/, found as `require` finds a helper file. NULL with no error if
 * there is none. */
const Source *sandbox_find_picture(lua_State *lua, const char *file, GError **error);

/* Runs a file's top level. Errors are ERROR_INPUT, as "FILE:LINE: cause". */
bool sandbox_run(Sandbox *sandbox, const Source *source, GError **error);

/* Calls the function below `arguments` arguments on the stack and drops its results. */
bool sandbox_call(Sandbox *sandbox, int arguments, GError **error);

/* Makes Lua code stop with ERROR_ABORTED once `cancellable` (or NULL) is cancelled. */
void sandbox_watch(Sandbox *sandbox, GCancellable *cancellable);

/* From a C function: ends the current sandbox_run() or sandbox_call() with `error`, which it takes.
 * Lua's pcall cannot catch that. Like every Lua error it is a longjmp, which g_autoptr does not
 * survive: hold nothing that needs freeing. */
G_NORETURN void sandbox_raise(lua_State *lua, GError *error);

/* After a failed lua_pcall(): takes back what was raised if it has this code; else NULL. */
GError *sandbox_catch(lua_State *lua, ErrorCode code);

/* From a C function: the Lua file and line that called it. */
const Source *sandbox_caller(lua_State *lua, int *line);

/* sandbox_raise() with an ERROR_INPUT at the caller's file and line. */
G_NORETURN void sandbox_refuse(lua_State *lua, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Pushes and returns text_suggest() for `word` among the keys of the table at `table`. */
const char *sandbox_suggest(lua_State *lua, const char *word, int table);

/* From a C function that may be slow: raises if the time is up or the operator has stopped. */
void sandbox_check(lua_State *lua);

/* From a C function that did real work: starts the allowance for pure computing afresh. */
void sandbox_progressed(lua_State *lua);
