/* QA's users and their PINs. */
#include "db/users.h"
#include "ui/gtk/quality/topics.h"
#include "ui/gtk/widgets/words.h"

// clang-format off
#define NEW_PIN_FIELDS {N_("New PIN"), .kind = FIELD_PIN}, {N_("New PIN again"), .kind = FIELD_PIN}
// clang-format on

static GStrv offer_users(Db *db, G_GNUC_UNUSED const Filled *it, GError **error)
{
    g_autoptr(GArray) users = db_users(db, error);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; users && i < users->len; i++)
        g_strv_builder_add(names, g_array_index(users, UserRecord, i).name);
    return users ? g_strv_builder_end(names) : NULL;
}

static bool pins_agree(const Filled *it, GError **error)
{
    return g_str_equal(it->values[1], it->values[2]) ||
           fail(error, ERROR_INPUT, "%s", _("The new PIN was not the same twice"));
}

static bool add_user(Db *db, Filled *it, GError **error)
{
    return pins_agree(it, error) &&
           user_add(db, it->values[0], it->values[1], it->by.user ? &it->by : NULL, error);
}

static const ActionForm FIRST_FORM = {
    N_("Add the First QA User"),
    N_("Keep the PIN safe. Only a QA user can add another, or change a PIN."),
    .act = add_user,
    .fields = {{.title = N_("Name")}, NEW_PIN_FIELDS},
};

static const ActionForm ADD_FORM = {
    N_("Add QA User"),
    N_("A QA user signs for the new one."),
    SIGNED_WITH_PIN_ALONE,
    add_user,
    .fields = {{.title = N_("Name")}, NEW_PIN_FIELDS},
};

static bool change_pin(Db *db, Filled *it, GError **error)
{
    return pins_agree(it, error) && user_set_pin(db, it->values[0], it->values[1], &it->by, error);
}

static const ActionForm PIN_FORM = {
    N_("Change PIN"),
    N_("The user signs with the old PIN, or another QA user signs for them."),
    SIGNED_WITH_PIN_ALONE,
    change_pin,
    .fields = {{N_("QA user"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_users},
               NEW_PIN_FIELDS},
};

static bool remove_user(Db *db, Filled *it, GError **error)
{
    return user_remove(db, it->values[0], &it->by, error);
}

static const ActionForm REMOVE_FORM = {
    N_("Remove QA User"),
    N_("What the user has signed stays on record."),
    SIGNED_WITH_PIN_ALONE,
    remove_user,
    .fields = {{N_("QA user"), FIELD_LIST, .usual = NO_CHOICE, .offer = offer_users}},
};

static bool read_users(Db *db, G_GNUC_UNUSED const Filled *asked, Pane *pane, GError **error)
{
    g_autoptr(GArray) users = db_users(db, error);
    if (!users)
        return false;
    pane_note(pane, TONE_INK, "%s",
              _("A QA user has a PIN, with which to decide held lots, correct records and set the "
                "site policy. Operators need none."));
    pane_table(pane, (const Column[]){{N_("Name"), 2, false},
                                      {N_("PIN set"), 2, false},
                                      {N_("Wrong PINs in a row"), 2, true},
                                      {0}});
    for (guint i = 0; i < users->len; i++) {
        const UserRecord *user = &g_array_index(users, UserRecord, i);
        g_autofree char *since = words_time(user->since);
        pane_cell(pane, user->name);
        pane_cell(pane, since);
        pane_cell_printf(pane, user->wrong_pins ? TONE_BAD : TONE_INK, "%d", user->wrong_pins);
    }
    pane_offer(pane, users->len > 0 ? &ADD_FORM : &FIRST_FORM);
    if (users->len > 0)
        pane_offer(pane, &PIN_FORM);
    if (users->len > 1)
        pane_offer(pane, &REMOVE_FORM);
    return true;
}

const Topic USERS_TOPIC = {N_("QA Users"), .read = read_users};
