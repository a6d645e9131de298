/* bad_line PORT up|down BYTES cut|stall: prints a port on loopback, and relays one connection from
 * there to PORT. When BYTES have gone that way, it closes both ends, or prints "stalled" and waits
 * for the client to leave. */
#include <gio/gio.h>
#include <poll.h>
#include <stdio.h>

static GSocketAddress *loopback(gint64 port)
{
    return g_inet_socket_address_new_from_string("127.0.0.1", (guint)port);
}

static GSocket *new_socket(void)
{
    return g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
}

static GSocket *await_client(void)
{
    g_autoptr(GSocket) listener = new_socket();
    g_autoptr(GSocketAddress) any = loopback(0);
    g_assert_true(g_socket_bind(listener, any, FALSE, NULL) && g_socket_listen(listener, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(listener, NULL);
    printf("%d\n", g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    fflush(stdout);
    return g_socket_accept(listener, NULL, NULL);
}

/* Returns how many bytes went, or 0 if an end has closed. */
static gssize pass_on(GSocket *from, GSocket *to, gint64 most)
{
    char bytes[16384];
    gssize size = g_socket_receive(from, bytes, (gsize)MIN(most, (gint64)sizeof bytes), NULL, NULL);
    for (gssize done = 0, sent; done < size; done += sent)
        if ((sent = g_socket_send(to, bytes + done, (gsize)(size - done), NULL, NULL)) <= 0)
            return 0;
    return MAX(size, 0);
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 5);
    g_autoptr(GSocket) client = await_client(), server = new_socket();
    g_autoptr(GSocketAddress) address = loopback(g_ascii_strtoll(argv[1], NULL, 10));
    g_assert_true(client && g_socket_connect(server, address, NULL, NULL));

    GSocket *ends[] = {client, server};
    gint64 left[] = {G_MAXINT64, G_MAXINT64};
    left[g_str_equal(argv[2], "down")] = g_ascii_strtoll(argv[3], NULL, 10);
    while (left[0] > 0 && left[1] > 0) {
        struct pollfd ready[] = {{g_socket_get_fd(client), POLLIN, 0},
                                 {g_socket_get_fd(server), POLLIN, 0}};
        poll(ready, 2, -1);
        int from = ready[0].revents ? 0 : 1;
        gssize size = pass_on(ends[from], ends[!from], left[from]);
        if (size == 0)
            return 0;
        left[from] -= size;
    }
    if (g_str_equal(argv[4], "stall")) {
        puts("stalled");
        fflush(stdout);
        for (char bytes[4096]; g_socket_receive(client, bytes, sizeof bytes, NULL, NULL) > 0;)
            continue;
    }
    return 0;
}
