/* A Lua state that cannot reach files, processes or bytecode, and that runs in bounded time and
 * memory. Part files and procedures both run in one. Reading a global that was never set is an
 * error, and `require("NAME")` loads lib/NAME.lua from the procedure folders. */
#pragma once

#include "station/lua/source.h"

#include <gio/gio.h>
#include <lauxlib.h>
#include <lua.h>

typedef struct Sandbox Sandbox;

/* `require` takes a file from `sources` (an array of Source) if it is there. Otherwise it reads the
 * file from the first of `folders` that has it, and adds it to `sources`. If `folders` is NULL,
 * nothing is read from disk. Both are borrowed. The caller's C functions get `owner` from
 * sandbox_owner(). */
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

/* Calls a function and discards its results. The function is on the stack, below its
 * `arguments`. */
bool sandbox_call(Sandbox *sandbox, int arguments, GError **error);

/* Makes Lua code stop with ERROR_ABORTED once `cancellable` (or NULL) is cancelled. */
void sandbox_watch(Sandbox *sandbox, GCancellable *cancellable);

/* For a C function that Lua has called. Ends the current sandbox_run() or sandbox_call() with
 * `error`, and takes ownership of it. Lua's pcall cannot catch this. Like every Lua error it is a
 * longjmp, which skips g_autoptr, so the caller must hold nothing that needs freeing. */
G_NORETURN void sandbox_raise(lua_State *lua, GError *error);

/* After a failed lua_pcall(), returns the error that was raised if it has this code, and clears it.
 * Otherwise returns NULL. */
GError *sandbox_catch(lua_State *lua, ErrorCode code);

/* For a C function: returns the Lua file and line that called it. */
const Source *sandbox_caller(lua_State *lua, int *line);

/* Calls sandbox_raise() with an ERROR_INPUT at the Lua file and line of the caller. */
G_NORETURN void sandbox_refuse(lua_State *lua, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Pushes and returns text_suggest() for `word` among the keys of the table at `table`. */
const char *sandbox_suggest(lua_State *lua, const char *word, int table);

/* For a C function that may be slow: raises an error if the time limit has passed or the operator
 * has stopped the run. */
void sandbox_check(lua_State *lua);

/* For a C function that did real work: restarts the time limit on pure computation. */
void sandbox_progressed(lua_State *lua);
