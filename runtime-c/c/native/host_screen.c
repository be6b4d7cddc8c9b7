/* Whether the output is a terminal. */
#include <unistd.h>

#include "../host.h"

bool mrt_host_is_watched(void) { return isatty(STDOUT_FILENO); }

bool mrt_host_has_screen(void) { return mrt_host_is_watched(); }
