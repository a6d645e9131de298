/* A claim is a socket in Linux's abstract namespace. Nothing is ever sent to it. */
#include "base/claim.h"

#include <errno.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

struct Claim {
    int socket;
};

static struct sockaddr_un address_of(const char *name)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, name, -1);
    g_snprintf(address.sun_path + 1, sizeof address.sun_path - 1, "lcdqa-%s", hash);
    return address;
}

static int new_socket(void)
{
    int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (fd < 0)
        g_error("a socket cannot be opened: %s", g_strerror(errno));
    return fd;
}

Claim *claim_take(const char *name, double timeout)
{
    g_autoptr(Claim) claim = g_new(Claim, 1);
    claim->socket = new_socket();
    struct sockaddr_un address = address_of(name);
    gint64 deadline = g_get_monotonic_time() + (gint64)(timeout * G_USEC_PER_SEC);
    while (bind(claim->socket, (struct sockaddr *)&address, sizeof address) != 0) {
        if (g_get_monotonic_time() >= deadline)
            return NULL;
        g_usleep(10000);
    }
    return g_steal_pointer(&claim);
}

void claim_free(Claim *claim)
{
    close(claim->socket);
    g_free(claim);
}

bool claim_is_held(const char *name)
{
    struct sockaddr_un address = address_of(name);
    int fd = new_socket();
    bool held = connect(fd, (struct sockaddr *)&address, sizeof address) == 0;
    close(fd);
    return held;
}
