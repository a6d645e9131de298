/* Compares two texts line by line, for people to read. */
#pragma once

/* The lines that differ, in the unified format with two lines of context and no file names. It is
 * "" if the texts are equal. The caller frees it. */
char *diff_texts(const char *before, const char *after);
