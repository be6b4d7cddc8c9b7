/* Commits the fault that its first line of input names, as a wrong compiler or an endless recursion would. */
#include "heap.h"

const mrt_program mrt_the_program = {.source_name = "faults"};

enum { LEAK = 1, USE_AFTER_FREE, UNCHECKED_RECURSION, HUGE_MATRIX };

static int64_t recurse(volatile int64_t *depth)
{
    volatile int64_t deeper = *depth + 1;
    return deeper > 0 ? recurse(&deeper) + deeper : 0;
}

int64_t mrt_main(void)
{
    int64_t fault;
    mrt_read_int(&fault);
    mrt_word text = mrt_string_of_int(INT64_MAX);
    mrt_write_string(text);
    if (fault != LEAK)
        mrt_release(text);
    if (fault == USE_AFTER_FREE)
        mrt_write_string(text);
    if (fault == UNCHECKED_RECURSION)
        recurse(&fault);
    if (fault == HUGE_MATRIX)
        mrt_matrix_resize(&(mrt_matrix){0}, 1 << 24, 1 << 24, 8, 7, 9);
    return 0;
}
