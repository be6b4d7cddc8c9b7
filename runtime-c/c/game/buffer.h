/* Text that is being put together. */
#ifndef MATREL_BUFFER_H
#define MATREL_BUFFER_H

#include "scan.h"

/* All zero, it is empty; lowering `length` drops its end. The bytes are from malloc, so any thread may free them. */
typedef struct {
    char *bytes;
    size_t length, room;
} mrt_buffer;

void mrt_buffer_free(mrt_buffer *buffer);

void mrt_put(mrt_buffer *buffer, mrt_text text);

/* `%s` stands for a C string, `%t` for an mrt_text, `%w` for a string's word, `%d` for an int64_t and `%u` for a
   uint64_t. */
void mrt_put_format(mrt_buffer *buffer, const char *format, ...);

/* Each lasts until the buffer changes. */
static inline mrt_text mrt_buffer_text(const mrt_buffer *buffer)
{
    return (mrt_text){buffer->bytes ? buffer->bytes : "", buffer->length};
}
const char *mrt_buffer_terminated(mrt_buffer *buffer);

/* As realloc, for `count` items, but it fails with `out of memory`. */
void *mrt_resize_array(void *array, size_t count, size_t item_size);

#endif
