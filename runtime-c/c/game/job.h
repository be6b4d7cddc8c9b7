/* Long work on a game: on several threads, watched, and able to stop. */
#ifndef MATREL_JOB_H
#define MATREL_JOB_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    /* At least 1. */
    int threads;
    /* Called on the thread that started the work, many times a second, with the share that is done, or a negative
       number if that is not known. False stops the work. It may be NULL. */
    bool (*goes_on)(void *watcher, double done);
    void *watcher;
} mrt_job;

static inline bool mrt_job_goes_on(const mrt_job *job, double done)
{
    return !job->goes_on || job->goes_on(job->watcher, done);
}

/* How many threads this process can run at once. */
int mrt_host_cores(void);

/* Runs `work` on up to `threads` threads at once, each with its own number. The caller is number 0, and may be the only
   one. Once all have returned or failed, the run-time error of the lowest number, if any, is the caller's. */
void mrt_in_parallel(int threads, void (*work)(void *context, int number), void *context);

/* From now on, an error of this thread's counts as if the thread had this number. */
void mrt_rank_errors(int64_t rank);

/* Whether another thread of this mrt_in_parallel has failed, so that more work is in vain. */
bool mrt_partner_has_failed(void);

#endif
