#include "station/lot/sync.h"

#include "station/lot/policy.h"
#include "station/lot/standing.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

struct Syncer {
    char *path;
    int patience;
    Server *server; /* kept from one round to the next */
};

Syncer *syncer_new(const char *db_path, int patience)
{
    Syncer *syncer = g_new(Syncer, 1);
    *syncer = (Syncer){g_strdup(db_path), patience, NULL};
    return syncer;
}

void syncer_free(Syncer *syncer)
{
    g_clear_pointer(&syncer->server, server_close);
    g_free(syncer->path);
    g_free(syncer);
}

/* Locks the file for one round, so that `lcdqa sync` can be run by hand while the service runs.
 * Returns a descriptor to close, or -1. */
static int take_turn(const Syncer *syncer, GError **error)
{
    g_autofree char *path = g_strconcat(syncer->path, "-sync", NULL);
    int lock = open(path, O_RDONLY | O_CREAT | O_CLOEXEC, 0666);
    if (lock < 0) {
        fail(error, ERROR_STORAGE, "%s: %s", path, g_strerror(errno));
        return -1;
    }
    for (int tries = syncer->patience * 20; tries > 0; tries--) {
        if (flock(lock, LOCK_EX | LOCK_NB) == 0)
            return lock;
        g_usleep(G_USEC_PER_SEC / 20);
    }
    close(lock);
    fail(error, ERROR_STORAGE, "%s: another `lcdqa sync` is already running on it", syncer->path);
    return -1;
}

/* A changed decision is a new record, so it is sent to the server. */
static bool settle_lots(Db *db, Server *server, SyncTraffic *traffic, GError **error)
{
    g_auto(GStrv) names = db_unsettled_lots(db, error);
    if (!names)
        return false;
    for (char **name = names; *name; name++) {
        if (!standing_settle_related(db, *name, error))
            return false;
    }
    if (!*names && traffic->received == 0)
        return policy_apply(db, error);
    return db_note_settled(db, error) && policy_apply(db, error) &&
           exchange_push(db, server, traffic, error);
}

/* Fetching goes on even if sending has failed. Lots are decided again only after everything has
 * arrived, because a decision from part of the runs would be wrong. */
static bool exchange(Db *db, Server *server, SyncTraffic *traffic, GError **error)
{
    if (!exchange_compare(db, server, traffic, error))
        return false;
    bool pushed = exchange_push(db, server, traffic, error);
    GError **later = pushed ? error : NULL;
    return !server_is_lost(server) && exchange_pull(db, server, traffic, later) &&
           settle_lots(db, server, traffic, later) && pushed;
}

/* The file is opened again, because it may have been upgraded since the last round. */
static bool run_round(Syncer *syncer, SyncTraffic *traffic, GError **problem)
{
    if (!syncer->server)
        syncer->server = server_connect(syncer->patience, problem);
    if (error_is(*problem, ERROR_INPUT))
        return false;
    GError **first = *problem ? NULL : problem;
    g_autoptr(Db) db = db_open(syncer->path, DB_CREATE, first);
    int turn = db ? take_turn(syncer, first) : -1;
    if (turn < 0)
        return false;
    bool done = syncer->server && exchange(db, syncer->server, traffic, problem);
    done = db_note_round(db, done ? NULL : (*problem)->message, done ? problem : NULL) && done;
    close(turn);
    return done;
}

bool syncer_round(Syncer *syncer, SyncTraffic *traffic, GError **error)
{
    *traffic = (SyncTraffic){0};
    GError *problem = NULL;
    if (run_round(syncer, traffic, &problem))
        return true;
    if (syncer->server && server_is_lost(syncer->server))
        g_clear_pointer(&syncer->server, server_close);
    g_propagate_error(error, problem);
    return false;
}
