/* Keeps a search to its time or its amount of work, and tells the job's watcher. */
#ifndef MATREL_PACE_H
#define MATREL_PACE_H

#include <stdatomic.h>

#include "job.h"

/* What all the threads of a search may spend. With `work` of 0, the time decides; INT64_MAX is no limit. */
typedef struct {
    const mrt_job *job;
    int64_t started, milliseconds, work;
    _Atomic int64_t claimed;
    /* A thread has found that there is no need to go on; the watcher has said to stop. */
    atomic_bool is_settled, is_stopped;
} mrt_allowance;

/* One thread's use of an allowance. Only the leader, on the thread that started the work, calls the watcher. */
typedef struct {
    mrt_allowance *allowance;
    bool is_leader, is_over;
    int64_t grace, countdown, calm_readings, elapsed, reported, claimed, spent;
} mrt_pace;

static inline bool mrt_pace_is_timed(const mrt_pace *pace) { return pace->allowance->work == 0; }

/* For the functions below. */
bool mrt_pace_read_clock(mrt_pace *pace);
bool mrt_pace_claim(mrt_pace *pace);

/* To be asked before each step that may be slow. */
static inline bool mrt_pace_goes_on(mrt_pace *pace) { return --pace->countdown > 0 || mrt_pace_read_clock(pace); }

/* The same, and it takes one unit of the work. */
static inline bool mrt_pace_spend(mrt_pace *pace)
{
    if (!mrt_pace_goes_on(pace) || (pace->spent >= pace->claimed && !mrt_pace_claim(pace)))
        return false;
    pace->spent++;
    return true;
}

/* For the little that even the shortest search must do: while it lasts, only the watcher or a few milliseconds too many
   end the work. */
void mrt_pace_insist(mrt_pace *pace, bool insists);

#endif
