/* Catches run-time errors, where they must not end the process. A page cannot catch them. */
#ifndef MATREL_BOUNDARY_H
#define MATREL_BOUNDARY_H

#include <stdbool.h>
#include <stddef.h>

#include "matrel_rt.h"

/* `report` is the whole line, as `FILE:LINE:COLUMN: runtime error: MESSAGE`. It is from malloc, or NULL if memory ran out. */
typedef struct {
    char *report;
    size_t length;
} mrt_error;

/* False if `work` failed. What its frames owned is then lost. */
bool mrt_attempt(void (*work)(void *context), void *context, mrt_error *error);

/* Fails again with an error that was caught, and takes it over. */
_Noreturn void mrt_raise(mrt_error error);

/* Set within mrt_attempt. It does not return. */
extern MRT_PER_THREAD void (*mrt_catch)(mrt_error error);

#endif
