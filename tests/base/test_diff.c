#include "base/diff.h"

#include <glib.h>

static void assert_diff(const char *before, const char *after, const char *expected)
{
    g_autofree char *diff = diff_texts(before, after);
    g_assert_cmpstr(diff, ==, expected);
}

/* As `diff -U2` prints them, but for the count of 1 that it leaves out. */
static void test_listings(void)
{
    assert_diff("a\nb\n", "a\nb\n", "");
    assert_diff("", "a\n", "@@ -0,0 +1,1 @@\n+a\n");
    assert_diff("a\na\n", "a\n", "@@ -1,2 +1,1 @@\n a\n-a\n");
    assert_diff("1\n2\n3\n4\n5\n6\n7\n8\n9\n", "1\nx\n3\n4\n5\n6\n7\n8\ny\n9\n",
                "@@ -1,4 +1,4 @@\n 1\n-2\n+x\n 3\n 4\n@@ -7,3 +7,4 @@\n 7\n 8\n+y\n 9\n");
    assert_diff("a\nb\nc\n", "x\na\nc\ny\n", "@@ -1,3 +1,4 @@\n+x\n a\n-b\n c\n+y\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/diff/listings", test_listings);
    return g_test_run();
}
