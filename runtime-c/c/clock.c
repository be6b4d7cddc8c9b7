/* The clock. A fake one, for tests, moves only when it is read or the program sleeps. */
#include <stdlib.h>
#include <string.h>

#include "host.h"
#include "output.h"

static uint64_t fake_time;

static bool is_fake(void)
{
    const char *setting = getenv("MATREL_CLOCK");
    return setting && strcmp(setting, "fake") == 0;
}

int64_t mrt_clock(void) { return is_fake() ? (int64_t)fake_time++ : mrt_host_clock(); }

void mrt_sleep(int64_t milliseconds)
{
    mrt_flush();
    if (milliseconds <= 0)
        return;
    if (is_fake())
        fake_time += (uint64_t)milliseconds;
    else
        mrt_host_sleep(milliseconds);
}
