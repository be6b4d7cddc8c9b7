#include "pace.h"

#include "../host.h"

enum { GRACE_MILLISECONDS = 10, MILLISECONDS_BETWEEN_REPORTS = 10, WORK_CLAIMED_AT_ONCE = 256 };

/* The clock is read less often once many steps have been quick. */
enum { LONGEST_STRIDE = 16, CALM_READINGS_FOR_A_STEP = 64 };

static double share_done(const mrt_pace *pace)
{
    const mrt_allowance *allowance = pace->allowance;
    if (allowance->work == INT64_MAX)
        return -1;
    double done = allowance->work ? (double)allowance->claimed / (double)allowance->work
                                  : (double)pace->elapsed / ((double)allowance->milliseconds + 1);
    return done < 1 ? done : 1;
}

bool mrt_pace_read_clock(mrt_pace *pace)
{
    mrt_allowance *allowance = pace->allowance;
    int64_t elapsed = mrt_host_clock() - allowance->started;
    pace->calm_readings = elapsed - pace->elapsed > 1 ? 0 : pace->calm_readings + 1;
    pace->elapsed = elapsed;
    if (pace->is_leader && elapsed - pace->reported >= MILLISECONDS_BETWEEN_REPORTS && !allowance->is_stopped) {
        pace->reported = elapsed;
        if (!mrt_job_goes_on(allowance->job, share_done(pace)))
            allowance->is_stopped = true;
    }
    bool is_late = mrt_pace_is_timed(pace) && elapsed - pace->grace >= allowance->milliseconds;
    pace->is_over |=
        is_late || allowance->is_stopped || (allowance->is_settled && !pace->grace) || mrt_partner_has_failed();
    int64_t stride = 1 + pace->calm_readings / CALM_READINGS_FOR_A_STEP;
    pace->countdown = pace->is_over ? 0 : stride < LONGEST_STRIDE ? stride : LONGEST_STRIDE;
    return !pace->is_over;
}

bool mrt_pace_claim(mrt_pace *pace)
{
    if (mrt_pace_is_timed(pace) || pace->grace)
        return true;
    int64_t left = pace->allowance->work - atomic_fetch_add(&pace->allowance->claimed, WORK_CLAIMED_AT_ONCE);
    if (left <= 0) {
        pace->is_over = true;
        pace->countdown = 0;
        return false;
    }
    pace->claimed = pace->spent + (left < WORK_CLAIMED_AT_ONCE ? left : WORK_CLAIMED_AT_ONCE);
    return true;
}

void mrt_pace_insist(mrt_pace *pace, bool insists)
{
    pace->grace = insists ? GRACE_MILLISECONDS : 0;
    pace->is_over = false;
    pace->countdown = 0;
}
