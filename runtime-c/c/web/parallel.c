/* A page has one thread. */
#include "../game/job.h"

int mrt_host_cores(void) { return 1; }

void mrt_in_parallel(int threads, void (*work)(void *context, int number), void *context)
{
    (void)threads;
    work(context, 0);
}

void mrt_rank_errors(int64_t rank) { (void)rank; }
bool mrt_partner_has_failed(void) { return false; }
