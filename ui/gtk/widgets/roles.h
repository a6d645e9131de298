/* What the screen calls each instrument. */
#pragma once

/* `role` is as in Readiness. One that is not known here is given back as it is. */
const char *role_title(const char *role);
