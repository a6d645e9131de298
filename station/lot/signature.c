#include "station/lot/signature.h"

#include "base/claim.h"
#include "db/users.h"
#include "station/lot/names.h"

#include <math.h>
#include <sodium.h>
#include <string.h>

enum {
    SHORTEST_PIN = 4,
    LONGEST_PIN = 64,
    FREE_TRIES = 3,
    FIRST_WAIT = 30, /* seconds */
    LONGEST_WAIT = 3600,
};

static const UserRecord *find(const GArray *users, const char *name)
{
    for (guint i = 0; i < users->len; i++)
        if (g_ascii_strcasecmp(g_array_index(users, UserRecord, i).name, name) == 0)
            return &g_array_index(users, UserRecord, i);
    return NULL;
}

static const UserRecord *require(const GArray *users, const char *name, GError **error)
{
    const UserRecord *user = find(users, name);
    if (!user)
        fail(error, ERROR_INPUT, "\"%s\" is not a QA user; %s", name,
             users->len ? "`lcdqa user list` shows who is" : "`lcdqa user add` adds the first");
    return user;
}

/* If the clock was set back, allow one more try. Otherwise the user might have to wait for hours.
 */
static double seconds_to_wait(const UserRecord *user)
{
    if (user->wrong_pins < FREE_TRIES || user->wrong_since < 0)
        return 0;
    return fmin(ldexp(FIRST_WAIT, user->wrong_pins - FREE_TRIES), LONGEST_WAIT) - user->wrong_since;
}

/* Returns the user's name as it is on record, for the caller to free. */
static char *check_pin(Db *db, const char *name, const char *pin, const char *kind, GError **error)
{
    g_autoptr(GArray) users = db_users(db, error);
    const UserRecord *user = users ? require(users, name, error) : NULL;
    if (!user)
        return NULL;
    double wait = seconds_to_wait(user);
    if (!pin || !*pin)
        fail(error, ERROR_INPUT, "the PIN of %s is needed", user->name);
    else if (wait > 0)
        fail(error, ERROR_INPUT, "%s gave %d wrong PINs in a row; try again in %.0f s", user->name,
             user->wrong_pins, ceil(wait));
    else if (crypto_pwhash_str_verify(user->pin_hash, pin, strlen(pin)) == 0)
        return g_strdup(user->name);
    else if (db_add_action(db,
                           &(ActionRecord){"wrong_pin", .value = (char *)kind, .user = user->name,
                                           .reason = "refused"},
                           error))
        fail(error, ERROR_INPUT, "that is not the PIN of %s; the attempt has been recorded",
             user->name);
    return NULL;
}

/* Only one PIN is checked at a time. Otherwise parallel guesses would each count as the first. */
static Claim *take_turn(GError **error)
{
    Claim *turn = claim_take("the checking of PINs", 60);
    if (!turn)
        fail(error, ERROR_STORAGE, "another program keeps checking PINs; close it");
    return turn;
}

bool signature_apply(Db *db, ActionRecord *action, const Signature *signature, GError **error)
{
    if (!signature->reason)
        return fail(error, ERROR_INPUT, "a reason is needed");
    g_autofree char *name = name_clean("user's name", signature->user, error);
    action->reason = name ? name_clean("reason", signature->reason, error) : NULL;
    if (action->reason && !action->with_pin) {
        action->user = g_steal_pointer(&name);
    } else if (action->reason) {
        g_autoptr(Claim) turn = take_turn(error);
        action->user = turn ? check_pin(db, name, signature->pin, action->kind, error) : NULL;
    }
    return action->user != NULL;
}

bool signature_check(const Signature *signature, GError **error)
{
    ActionRecord action = {.with_pin = false};
    bool valid = signature_apply(NULL, &action, signature, error);
    g_free(action.user);
    g_free(action.reason);
    return valid;
}

bool signature_record(Db *db, ActionRecord action, const Signature *signature, GError **error)
{
    bool stored =
        signature_apply(db, &action, signature, error) && db_add_action(db, &action, error);
    g_free(action.user);
    g_free(action.reason);
    return stored;
}

static bool hash_pin(char hash[crypto_pwhash_STRBYTES], const char *pin, GError **error)
{
    glong length = pin && g_utf8_validate(pin, -1, NULL) ? g_utf8_strlen(pin, -1) : 0;
    if (length < SHORTEST_PIN || length > LONGEST_PIN)
        return fail(error, ERROR_INPUT, "a PIN has %d to %d characters", SHORTEST_PIN, LONGEST_PIN);
    return crypto_pwhash_str(hash, pin, strlen(pin), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                             crypto_pwhash_MEMLIMIT_INTERACTIVE) == 0 ||
           fail(error, ERROR_STORAGE, "there is not enough memory to store a PIN");
}

static bool change(Db *db, ActionRecord action, const char *hash, Signature by, GError **error)
{
    by.reason = by.reason ? by.reason : "none given";
    bool stored = signature_apply(db, &action, &by, error) && db_set_pin(db, &action, hash, error);
    g_free(action.user);
    g_free(action.reason);
    return stored;
}

bool user_add(Db *db, const char *name, const char *pin, const Signature *sponsor, GError **error)
{
    g_autofree char *clean = name_clean("user's name", name, error);
    g_autoptr(GArray) users = clean ? db_users(db, error) : NULL;
    if (!users)
        return false;
    if (find(users, clean))
        return fail(error, ERROR_INPUT, "%s is a QA user already", clean);
    if (users->len > 0 && !sponsor)
        return fail(error, ERROR_INPUT,
                    "an existing QA user must approve a new one with their PIN");
    char hash[crypto_pwhash_STRBYTES];
    return hash_pin(hash, pin, error) &&
           change(db, (ActionRecord){"add_user", .value = clean, .with_pin = users->len > 0}, hash,
                  users->len ? *sponsor : (Signature){clean, .reason = "the first user"}, error);
}

bool user_set_pin(Db *db, const char *name, const char *pin, const Signature *by, GError **error)
{
    g_autoptr(GArray) users = db_users(db, error);
    const UserRecord *user = users ? require(users, name, error) : NULL;
    char hash[crypto_pwhash_STRBYTES];
    return user && hash_pin(hash, pin, error) &&
           change(db, (ActionRecord){"change_pin", .value = user->name, .with_pin = true}, hash,
                  *by, error);
}

bool user_remove(Db *db, const char *name, const Signature *by, GError **error)
{
    g_autoptr(GArray) users = db_users(db, error);
    const UserRecord *user = users ? require(users, name, error) : NULL;
    if (user && users->len == 1)
        return fail(error, ERROR_INPUT, "%s is the last QA user; add another first", user->name);
    return user && change(db, (ActionRecord){"remove_user", .value = user->name, .with_pin = true},
                          NULL, *by, error);
}
