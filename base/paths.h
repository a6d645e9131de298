/* Finds the project's programs and files, relative to the running program. The caller frees each
 * result. */
#pragma once

/* The path of another program of the project, such as "lcdqa-sigrok". */
char *paths_program(const char *name);

/* The path of a shipped file or folder, such as "procedures" or "firmware.elf". */
char *paths_data(const char *name);
