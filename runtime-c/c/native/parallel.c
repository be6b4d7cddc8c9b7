/* Each piece of parallel work starts its own threads, so none is left to outlive it. */
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "../boundary.h"
#include "../game/job.h"
#include "../long_string.h"
#include "pools.h"
#include "thread.h"

enum { MOST_THREADS = 256 };

typedef struct {
    void (*work)(void *context, int number);
    void *context;
    atomic_bool has_failed;
} team;

typedef struct {
    mrt_thread thread;
    team *team;
    int number;
    int64_t rank, live_blocks;
    bool has_failed;
    mrt_error error;
} worker;

static MRT_PER_THREAD worker *self;

int mrt_host_cores(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

void mrt_rank_errors(int64_t rank)
{
    if (self)
        self->rank = rank;
}

bool mrt_partner_has_failed(void)
{
    return self && atomic_load_explicit(&self->team->has_failed, memory_order_relaxed);
}

static void do_share(void *context)
{
    worker *own = context;
    own->team->work(own->team->context, own->number);
}

static void attempt_share(worker *own)
{
    worker *outer = self;
    self = own;
    mrt_forget_bookmark();
    own->has_failed = !mrt_attempt(do_share, own, &own->error);
    if (own->has_failed)
        own->team->has_failed = true;
    self = outer;
}

static void help(void *context)
{
    worker *own = context;
    mrt_pools *pools = mrt_take_over_pools(own->number);
    attempt_share(own);
    mrt_hand_on_pools(pools, own->number);
    own->live_blocks = mrt_live_blocks;
}

/* Says how many workers there are, with the caller. The others leave all signals but their own faults to it. */
static int start_helpers(worker *workers, int wanted)
{
    sigset_t blocked, earlier;
    sigfillset(&blocked);
    sigdelset(&blocked, SIGSEGV);
    pthread_sigmask(SIG_BLOCK, &blocked, &earlier);
    int count = 1;
    for (; count < wanted; count++) {
        workers[count] = (worker){{.work = help, .context = &workers[count]}, workers->team, count, count, 0, false, {0}};
        if (!mrt_thread_start(&workers[count].thread))
            break;
    }
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    return count;
}

void mrt_in_parallel(int threads, void (*work)(void *context, int number), void *context)
{
    team all = {work, context, false};
    int wanted = threads < 1 ? 1 : threads < MOST_THREADS ? threads : MOST_THREADS;
    worker workers[wanted], *first_to_fail = NULL;
    workers[0] = (worker){.team = &all};
    int count = wanted > 1 ? start_helpers(workers, wanted) : 1;
    attempt_share(&workers[0]);
    for (worker *each = workers; each < workers + count; each++) {
        if (each->number > 0)
            mrt_thread_join(&each->thread);
        mrt_live_blocks += each->live_blocks;
        if (each->has_failed && (!first_to_fail || each->rank < first_to_fail->rank))
            first_to_fail = each;
    }
    mrt_forget_bookmark();
    for (worker *each = workers; each < workers + count; each++)
        if (each->has_failed && each != first_to_fail)
            free(each->error.report);
    if (first_to_fail)
        mrt_raise(first_to_fail->error);
}
