/* A line on a terminal's standard error that shows how far long work has got. */
#ifndef MATREL_PROGRESS_H
#define MATREL_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *format;
    int64_t number, started, next_shown;
} mrt_progress;

bool mrt_progress_can_show(void);

/* The format names the work, with `%d` for the number. */
void mrt_progress_begin(mrt_progress *progress, const char *format, int64_t number);

/* For mrt_job. It shows nothing in the first second, and never stops the work. */
bool mrt_progress_show(void *progress, double done);

/* Rubs the line out, if there is one. */
void mrt_progress_end(void);

#endif
