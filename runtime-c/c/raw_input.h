/* The bytes of standard input as they come. Output is flushed before any wait for them. */
#ifndef MATREL_RAW_INPUT_H
#define MATREL_RAW_INPUT_H

#include <stdbool.h>
#include <stddef.h>

enum { MRT_END_OF_INPUT = -1 };

/* The byte `ahead` places on, where `ahead` is at most a few, or MRT_END_OF_INPUT. */
int mrt_peek_raw(size_t ahead);

/* Whether mrt_peek_raw(0) would answer within so many milliseconds. */
bool mrt_raw_is_ready(int milliseconds);

/* For bytes that have been peeked at. */
void mrt_skip_raw(size_t count);

#endif
