#include "trail.h"

#include <execinfo.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "../output.h"
#include "../unicode.h"
#include "../width.h"

enum {
    /* The end of a chain. Calls have the numbers after it. */
    MRT_NO_CALLS = 1,
    DEEPEST_WALK = 4096,
    MOST_SHOWN = 12,
    /* A call's label follows it once its results are in their places. */
    FARTHEST_LABEL = 1024,
    MARGIN = 5,
};

/* `name` and `text` are offsets in mrt_trail_text. */
typedef struct {
    uint32_t line, column, name, outer;
} mrt_call;

typedef struct {
    uint32_t line, text;
} mrt_source_line;

/* `label` is relative to its own address. */
typedef struct {
    int32_t label;
    uint32_t calls;
} mrt_return;

/* A program need not have these. The lines end with line 0. */
extern const mrt_call mrt_trail_calls[] __attribute__((weak));
extern const mrt_source_line mrt_trail_lines[] __attribute__((weak));
extern const char mrt_trail_text[] __attribute__((weak));
extern const mrt_return __start_mrt_returns[] __attribute__((weak)), __stop_mrt_returns[] __attribute__((weak));

/* A check that fails sets it to the calls that it was inlined in. */
MRT_PER_THREAD uint32_t mrt_failing_calls;

static void write_margin(int64_t line)
{
    mrt_text_space space;
    mrt_text digits = line > 0 ? mrt_text_of_int(line, &space) : (mrt_text){"", 0};
    mrt_write_text("\n");
    mrt_write_repeated(' ', MARGIN - (int64_t)digits.length);
    mrt_write_bytes(digits.bytes, digits.length);
    mrt_write_text(" | ");
}

/* It gives the line's text, or NULL if the program does not hold it. */
static const char *write_source(int64_t line)
{
    for (const mrt_source_line *each = mrt_trail_lines; each->line != 0; each++) {
        if (each->line == line) {
            write_margin(line - mrt_file_of_line(line).lines_before);
            mrt_write_text(mrt_trail_text + each->text);
            return mrt_trail_text + each->text;
        }
    }
    return NULL;
}

static void point_at(const char *source, int64_t column)
{
    mrt_text rest = {source, strlen(source)};
    for (; column > 1 && rest.length > 0; column--)
        mrt_take_character(&rest);
    if (rest.length == 0)
        return;
    write_margin(0);
    mrt_write_repeated(' ', mrt_text_width((mrt_text){source, (size_t)(rest.bytes - source)}));
    mrt_write_text("^");
}

/* Calls as they come, of which a run of the same is shown once. */
typedef struct {
    const mrt_call *last;
    int64_t times, shown;
} listing;

static void write_run(listing *calls, const char *how_many)
{
    if (!calls->last || ++calls->shown > MOST_SHOWN)
        return;
    mrt_write_text("\nin `");
    mrt_write_text(mrt_trail_text + calls->last->name);
    mrt_write_text("`, called from ");
    mrt_write_position(calls->last->line, calls->last->column);
    if (calls->times > 1) {
        mrt_write_text(how_many);
        mrt_write_int(calls->times);
        mrt_write_text(" times)");
    }
    write_source(calls->last->line);
}

static void add_chain(listing *calls, uint32_t number)
{
    while (number != MRT_NO_CALLS) {
        const mrt_call *call = &mrt_trail_calls[number - MRT_NO_CALLS - 1];
        if (!calls->last || calls->last->line != call->line || calls->last->column != call->column) {
            write_run(calls, " (");
            *calls = (listing){call, 0, calls->shown};
        }
        calls->times++;
        number = call->outer;
    }
}

static const mrt_return *return_to(const char *address)
{
    const mrt_return *nearest = NULL;
    uintptr_t least = FARTHEST_LABEL;
    for (const mrt_return *each = __start_mrt_returns; each < __stop_mrt_returns; each++) {
        uintptr_t distance = (uintptr_t)each + (uintptr_t)(intptr_t)each->label - (uintptr_t)address;
        if (distance < least) {
            nearest = each;
            least = distance;
        }
    }
    return nearest;
}

static void write_calls(uint32_t innermost, mrt_reporter reporter)
{
    void *stack[DEEPEST_WALK];
    int depth = backtrace(stack, DEEPEST_WALK), next = 0;
    while (next < depth && stack[next] != reporter.return_address)
        next++;
    listing calls = {0};
    add_chain(&calls, innermost);
    const mrt_return *found;
    for (next += 1 + reporter.helpers; next < depth && (found = return_to(stack[next])); next++)
        add_chain(&calls, found->calls);
    bool is_cut = next >= DEEPEST_WALK;
    write_run(&calls, is_cut ? " (over " : " (");
    if (is_cut || calls.shown > MOST_SHOWN)
        mrt_write_text("\nand in further calls");
}

static void explain(int64_t line, int64_t column, mrt_reporter reporter)
{
    uint32_t innermost = mrt_failing_calls;
    mrt_failing_calls = 0;
    if (!mrt_trail_lines || !isatty(STDERR_FILENO))
        return;
    /* The runtime gives this position to an error that has none. */
    const char *source = innermost != 0 || line != 1 || column != 1 ? write_source(line) : NULL;
    if (source)
        point_at(source, column);
    if (innermost != 0)
        write_calls(innermost, reporter);
}

/* A debugger sees even a signal that is ignored. */
static void stop_in_debugger(void)
{
    sigset_t trap;
    sigemptyset(&trap);
    sigaddset(&trap, SIGTRAP);
    signal(SIGTRAP, SIG_IGN);
    pthread_sigmask(SIG_UNBLOCK, &trap, NULL);
    raise(SIGTRAP);
}

const mrt_error_aids mrt_trail_aids = {explain, stop_in_debugger};
