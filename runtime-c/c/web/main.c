#include "../matrel_rt.h"
#include "../program.h"

/* The link puts the stack first in memory, so it ends at address 0. This leaves room for the report. */
enum { STACK_RESERVE = 64 << 10 };

int main(void)
{
    mrt_stack_limit = (char *)STACK_RESERVE;
    return mrt_run();
}
