/* What is only done on a terminal or a page. */
#include <stdlib.h>

#include "host.h"
#include "output.h"

int64_t mrt_shows_colour(void)
{
    static MRT_PER_THREAD enum { UNKNOWN, PLAIN, COLOURED } output;
    if (output == UNKNOWN) {
        const char *refusal = getenv("NO_COLOR");
        output = mrt_host_has_screen() && !(refusal && *refusal) ? COLOURED : PLAIN;
    }
    return output == COLOURED;
}

void mrt_clear_screen(void)
{
    if (mrt_host_has_screen())
        mrt_write_text("\033[H\033[2J");
}
