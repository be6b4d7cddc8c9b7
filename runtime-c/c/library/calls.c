#include "calls.h"

#include <stdlib.h>
#include <sys/mman.h>

#include "../boundary.h"
#include "../long_string.h"
#include "../loose.h"
#include "../native/pools.h"
#include "../native/thread.h"
#include "stacks.h"

/* A thread that frees this many more blocks than it allocates lets others have them. */
enum { SURPLUS = 1024 };

/* After an error, the stack's memory goes back to the system but for this much. It is a multiple of any page size. */
enum { STACK_KEPT = 256 << 10 };

/* AddressSanitizer warns of a jump out of over 64 MiB of stack. */
enum { SANITISED_STACK = 60 << 20 };

/* What a thread of the host's has from its first call until it ends. */
typedef struct {
    /* Only its stack is used. */
    mrt_thread own;
    mrt_stack other_stack;
    mrt_pools *pools;
    mrt_buffer message, text, array, scratch;
    mrt_moves moves;
    bool has_failed;
} caller;

typedef struct {
    matrel_status (*work)(void *context);
    void *context;
    matrel_status status;
} call;

const mrt_rules *mrt_library_rules;

static pthread_key_t farewell;
static MRT_PER_THREAD caller self;

static void leave(void *unused)
{
    (void)unused;
    mrt_buffer_free(&self.message);
    mrt_buffer_free(&self.text);
    mrt_buffer_free(&self.array);
    mrt_buffer_free(&self.scratch);
    mrt_moves_free(&self.moves);
    mrt_hand_on_pools(self.pools, 0);
    mrt_thread_unmap_stack(&self.own);
    self = (caller){0};
}

static void load_tables(void *unused)
{
    (void)unused;
    mrt_load_short_forms();
    mrt_load_long_literals();
    mrt_load_loose_tables();
    mrt_library_rules = mrt_declared_rules();
}

/* If it fails, there are no rules, and every call runs out of memory. */
__attribute__((constructor)) static void load(void)
{
    mrt_error error = {0};
    if (pthread_key_create(&farewell, leave) == 0 && !mrt_attempt(load_tables, NULL, &error))
        free(error.report);
}

__attribute__((noinline)) static bool arrive(void)
{
    if (!mrt_library_rules || pthread_setspecific(farewell, &self) != 0)
        return false;
    mrt_thread own = {0};
    if (!mrt_thread_map_stack(&own)) {
        pthread_setspecific(farewell, NULL);
        return false;
    }
    self.own = own;
    self.other_stack = (mrt_stack){own.bottom + own.stack_size, own.bottom, own.stack_size};
    self.pools = mrt_take_over_pools(0);
    mrt_stack_limit = mrt_thread_stack_limit(&own);
    if (mrt_host_is_sanitised() && own.stack_size > SANITISED_STACK)
        mrt_stack_limit += own.stack_size - SANITISED_STACK;
    return true;
}

static void run_work(void *started)
{
    call *own = started;
    own->status = own->work(own->context);
}

static void attempt(void *started)
{
    mrt_error error;
    /* Another thread may have used the strings of a state since. */
    mrt_forget_bookmark();
    if (mrt_attempt(run_work, started, &error))
        return;
    ((call *)started)->status = MATREL_GAME_ERROR;
    mrt_buffer_free(&self.message);
    if (error.report)
        self.message = (mrt_buffer){error.report, error.length, error.length + 1};
}

static void shrink_stack(void)
{
    size_t unused = (size_t)(self.other_stack.top - self.own.bottom);
    if (unused > 2 * STACK_KEPT)
        madvise(self.own.bottom, (unused / STACK_KEPT - 1) * STACK_KEPT, MADV_DONTNEED);
}

matrel_status mrt_enter(matrel_status (*work)(void *context), void *context)
{
    call own = {work, context, MATREL_GAME_ERROR};
    bool can_run = self.own.bottom || arrive();
    if (can_run)
        mrt_on_other_stack(&self.other_stack, attempt, &own);
    if (own.status == MATREL_OK)
        return MATREL_OK;
    self.has_failed = true;
    /* A message always has room for its end. */
    if (self.message.bytes)
        self.message.bytes[self.message.length] = '\0';
    if (can_run && own.status == MATREL_GAME_ERROR)
        shrink_stack();
    return own.status;
}

void mrt_enter_to_free(void (*work)(void *context), void *context)
{
    if (self.own.bottom || arrive())
        mrt_on_other_stack(&self.other_stack, work, context);
    else
        work(context);
    mrt_free_spare_blocks();
    if (mrt_live_blocks < -SURPLUS) {
        mrt_give_up_blocks(-mrt_live_blocks);
        mrt_live_blocks = 0;
    }
}

void mrt_call_back(void (*work)(void *context), void *context) { mrt_on_other_stack(&self.other_stack, work, context); }

static mrt_buffer *emptied(mrt_buffer *buffer)
{
    buffer->length = 0;
    return buffer;
}

mrt_buffer *mrt_new_message(void) { return emptied(&self.message); }
mrt_buffer *mrt_new_text(void) { return emptied(&self.text); }
mrt_buffer *mrt_new_array(void) { return emptied(&self.array); }
mrt_buffer *mrt_new_scratch(void) { return emptied(&self.scratch); }

mrt_moves *mrt_new_moves(void)
{
    self.moves.used = 0;
    return &self.moves;
}

matrel_status mrt_check_health(const mrt_health *health)
{
    if (health->is_changing && !health->report)
        mrt_out_of_memory();
    return health->is_changing ? MRT_REFUSE(MATREL_GAME_ERROR, "%s", health->report) : MATREL_OK;
}

matrel_status mrt_note_health(mrt_health *health, matrel_status status)
{
    if (health->is_changing && !health->report)
        health->report = strdup(matrel_game_error());
    return status;
}

const char *matrel_game_error(void)
{
    return self.message.bytes ? self.message.bytes : self.has_failed ? "runtime error: out of memory" : "";
}

int matrel_game_version(void) { return MATREL_LIBRARY_VERSION; }

const matrel_facts *matrel_game_facts(void) { return &mrt_the_tables.facts; }
