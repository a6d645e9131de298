/* The list of suppliers. It is worked out from the lots and from QA's actions, so stations need not
 * agree on it beforehand. Two names are one supplier if they differ only in letter case, accents,
 * punctuation or legal form ("Beta", "BETA Co., Ltd."), or if QA has merged them. */
#pragma once

#include "db/db.h"

/* The kinds of action that make the list. Each names a supplier, and has no part. */
#define ACTION_ADD_SUPPLIER "add_supplier"
#define ACTION_MERGE_SUPPLIERS "merge_suppliers" /* into the one that its value names */
#define ACTION_SERIAL_PATTERN "serial_pattern"   /* its value is the pattern, or "" for none */

/* On a lot, whose supplier its value becomes. */
#define ACTION_AMEND_SUPPLIER "amend_supplier"

typedef struct {
    char *name;           /* the first spelling, or that into which it was merged */
    GPtrArray *spellings; /* all that are on record, with `name` */
    char *serial_pattern; /* or NULL */
} SupplierRecord;

/* SupplierRecord, in order of name. */
GPtrArray *db_supplier_list(Db *db, GError **error);

/* The member of that list which `name` stands for, or NULL. */
const SupplierRecord *supplier_list_find(const GPtrArray *list, const char *name);

/* For db/ alone: a condition on a column `supplier`, and its parameter ?1, which is `name` and its
 * other spellings. The caller frees that. NULL gives NULL, and `db` remembers a failure. */
#define SQL_OF_SUPPLIER "supplier IN (SELECT value FROM json_each(?1))"
char *db_supplier_spellings(Db *db, const char *name);
