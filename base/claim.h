/* A named lock that only one holder on this computer can have. The kernel releases it when its
 * process ends, however that happens, so there is no lock file to go stale or to need write access.
 */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Claim Claim;

/* Takes the lock. Returns NULL if another holder still has it after `timeout` seconds. */
Claim *claim_take(const char *name, double timeout);
void claim_free(Claim *claim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Claim, claim_free)

bool claim_is_held(const char *name);
