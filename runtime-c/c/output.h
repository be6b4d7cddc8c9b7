/* Buffered output. Every mrt_write function writes to the selected stream. */
#ifndef MATREL_OUTPUT_H
#define MATREL_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>

#include "matrel_rt.h"

typedef enum { MRT_STDOUT = 1, MRT_STDERR = 2 } mrt_stream;

extern bool mrt_flush_each_line;

/* Flushes first, so that the two streams stay in order. Whoever selects MRT_STDERR selects MRT_STDOUT again. */
void mrt_select_stream(mrt_stream stream);

void mrt_write_bytes(const char *bytes, size_t length);
void mrt_write_text(const char *terminated);
void mrt_write_repeated(char byte, int64_t count);
void mrt_flush(void);

/* Text in memory from malloc, with a NUL after it. `bytes` is NULL while it is empty, and once memory has run out. */
typedef struct {
    char *bytes;
    size_t length, room;
    bool is_lost;
} mrt_capture;

/* While this is set, what the thread writes goes there. */
extern MRT_PER_THREAD mrt_capture *mrt_capturing;

/* Writes a line to standard error. */
void mrt_hint(const char *line);

#endif
