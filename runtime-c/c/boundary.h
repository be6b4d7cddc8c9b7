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

/* Who told the runtime of an error: the address to go back to, and how many frames lie between that and the program's. */
typedef struct {
    const void *return_address;
    int helpers;
} mrt_reporter;

typedef struct {
    /* Adds to the report that is being written. */
    void (*explain)(int64_t line, int64_t column, mrt_reporter reporter);
    /* The last moment at which the stack is as it was. */
    void (*pause)(void);
} mrt_error_aids;

/* NULL, unless `main` has set it. */
extern const mrt_error_aids *mrt_the_error_aids;

/* For a line in the one run of the program's files. The second writes `FILE:LINE:COLUMN`. */
mrt_import mrt_file_of_line(int64_t line);
void mrt_write_position(int64_t line, int64_t column);

/* Set within mrt_attempt. It does not return. */
extern MRT_PER_THREAD void (*mrt_catch)(mrt_error error);

#endif
