#include "program.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "host.h"
#include "long_string.h"
#include "loose.h"
#include "output.h"
#include "short_string.h"

int mrt_argument_count;
char **mrt_arguments;
uint64_t mrt_random_state;
MRT_PER_THREAD char *mrt_stack_limit;
void (*mrt_key_mode_exit)(void);

static bool parse_seed(const char *text, uint64_t *seed)
{
    if (!text || !*text)
        return false;
    for (*seed = 0; *text >= '0' && *text <= '9'; text++)
        *seed = *seed * 10 + (uint64_t)(*text - '0');
    return !*text;
}

static uint64_t choose_seed(void)
{
    uint64_t seed;
    if (parse_seed(getenv("MATREL_SEED"), &seed) || getentropy(&seed, sizeof seed) == 0)
        return seed;
    return (uint64_t)time(NULL);
}

static bool wants_leak_check(void)
{
#ifdef MRT_SANITISED
    /* So that a leak shows in the status and the words that the optimised runtime gives it. */
    return true;
#else
    const char *setting = getenv("MATREL_CHECK_LEAKS");
    return setting && strcmp(setting, "1") == 0;
#endif
}

static int report_leak(int64_t blocks)
{
    mrt_select_stream(MRT_STDERR);
    mrt_write_text("leak: ");
    mrt_write_int(blocks);
    mrt_write_text(" blocks were never freed\n");
    mrt_select_stream(MRT_STDOUT);
    return MRT_STATUS_BUG;
}

int mrt_run(void)
{
    mrt_random_state = choose_seed();
    mrt_flush_each_line = mrt_host_is_watched();
    mrt_load_short_forms();
    mrt_load_long_literals();
    mrt_load_loose_tables();
    mrt_live_blocks = 0;
    mrt_host_start();
    int status = (int)mrt_main();
    mrt_leave_key_mode();
    mrt_flush();
    mrt_free_spare_blocks();
    return mrt_live_blocks != 0 && wants_leak_check() ? report_leak(mrt_live_blocks) : status;
}

void mrt_end_program(int64_t status) { mrt_exit((int)(status & 0xff)); }

void mrt_exit(int status)
{
    mrt_leave_key_mode();
    mrt_flush();
    /* What is still allocated is no leak, so the sanitiser's check at exit is skipped. */
    _exit(status);
}
