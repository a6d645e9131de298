#include "ui/gtk/operator/nest_workers.h"

#include "ui/places.h"

#define OWNER_KEY "lcdqa-nest-workers"

NestWorkers *nest_workers_new(GtkWidget *owner)
{
    NestWorkers *nests = g_new(NestWorkers, 1);
    *nests = (NestWorkers){.count = 1,
                           .paths = g_strdupv((char *[]){(char *)places()->bench, NULL}),
                           .workers[1] = worker_new(places()->bench, owner),
                           .group = nest_group_new(),
                           .owner = owner};
    nest_workers_share(nests, owner);
    return nests;
}

static bool any_is_busy(const NestWorkers *nests)
{
    for (int i = 1; i <= MOST_NESTS; i++)
        if (nests->workers[i] && worker_is_busy(nests->workers[i]))
            return true;
    return false;
}

void nest_workers_finish(NestWorkers *nests)
{
    /* The end of one worker's task may give another worker a new one. */
    while (any_is_busy(nests))
        g_main_context_iteration(NULL, TRUE);
    for (int i = 1; i <= MOST_NESTS; i++)
        g_clear_pointer(&nests->workers[i], worker_finish);
    nest_group_free(nests->group);
    g_strfreev(nests->paths);
    g_free(nests);
}

bool nest_workers_reload(NestWorkers *nests, GError **error)
{
    g_auto(GStrv) paths = nest_group_paths(places()->bench, error);
    if (!paths || g_strv_equal((const char *const *)paths, (const char *const *)nests->paths))
        return paths != NULL;
    g_strfreev(nests->paths);
    nests->paths = g_steal_pointer(&paths);
    nests->count = (int)g_strv_length(nests->paths);
    for (int i = 1; i <= MOST_NESTS; i++) {
        const char *path = i <= nests->count ? nests->paths[i - 1] : NULL;
        if (path && !nests->workers[i])
            nests->workers[i] = worker_new(path, nests->owner);
        if (nests->workers[i])
            worker_assign(nests->workers[i], path, nests->count > 1 ? nests->group : NULL, i);
    }
    worker_share(nests->workers[1], nests->owner);
    return true;
}

NestWorkers *nest_workers_of(gpointer widget)
{
    NestWorkers *nests = NULL;
    for (GtkWidget *it = widget; it && !nests; it = gtk_widget_get_parent(it))
        nests = g_object_get_data(G_OBJECT(it), OWNER_KEY);
    return nests;
}

void nest_workers_share(NestWorkers *nests, GtkWidget *widget)
{
    g_object_set_data(G_OBJECT(widget), OWNER_KEY, nests);
    worker_share(nests->workers[1], widget);
}
