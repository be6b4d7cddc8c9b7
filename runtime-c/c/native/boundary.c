#include "../boundary.h"

#include <setjmp.h>

#include "../output.h"

typedef struct {
    jmp_buf landing;
    mrt_error *error;
} boundary;

static MRT_PER_THREAD boundary *innermost;

static void jump_out(mrt_error error)
{
    *innermost->error = error;
    _longjmp(innermost->landing, 1);
}

static bool succeeds(boundary *own, void (*work)(void *context), void *context)
{
    if (_setjmp(own->landing))
        return false;
    work(context);
    return true;
}

bool mrt_attempt(void (*work)(void *context), void *context, mrt_error *error)
{
    boundary own, *outer = innermost;
    mrt_capture *capture = mrt_capturing;
    own.error = error;
    innermost = &own;
    mrt_catch = jump_out;
    bool has_succeeded = succeeds(&own, work, context);
    innermost = outer;
    mrt_catch = outer ? jump_out : NULL;
    mrt_capturing = capture;
    return has_succeeded;
}
