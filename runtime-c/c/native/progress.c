#include "progress.h"

#include <stdlib.h>
#include <unistd.h>

#include "../host.h"
#include "messages.h"

enum { FIRST_SHOWN = 1000, BETWEEN_SHOWINGS = 200 };

static bool is_shown;

bool mrt_progress_can_show(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

void mrt_progress_begin(mrt_progress *progress, const char *format, int64_t number)
{
    int64_t now = mrt_host_clock();
    *progress = (mrt_progress){format, number, now, now + FIRST_SHOWN};
}

/* The cursor goes back to the line's start, so that a run-time error overwrites it. */
bool mrt_progress_show(void *watcher, double done)
{
    mrt_progress *progress = watcher;
    int64_t now = mrt_host_clock();
    if (now < progress->next_shown)
        return true;
    progress->next_shown = now + BETWEEN_SHOWINGS;
    mrt_buffer line = {0};
    mrt_put_format(&line, progress->format, progress->number);
    if (done >= 0)
        mrt_put_format(&line, ": %d%%", (int64_t)(100 * done));
    mrt_put_format(&line, " (%d s)\033[K\r", (now - progress->started) / 1000);
    mrt_say(MRT_STDERR, &line);
    is_shown = true;
    return true;
}

void mrt_progress_end(void)
{
    if (is_shown)
        MRT_SAY(MRT_STDERR, "\033[K");
    is_shown = false;
}
