#include "buffer.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "../heap.h"

void *mrt_resize_array(void *array, size_t count, size_t item_size)
{
    size_t size;
    if (__builtin_mul_overflow(count, item_size, &size) || !(array = realloc(array, size ? size : 1)))
        mrt_out_of_memory();
    return array;
}

void mrt_buffer_free(mrt_buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (mrt_buffer){0};
}

void mrt_put(mrt_buffer *buffer, mrt_text text)
{
    if (buffer->room - buffer->length <= text.length) {
        size_t needed = buffer->length + text.length + 32;
        buffer->bytes = mrt_resize_array(buffer->bytes, needed, 2);
        buffer->room = 2 * needed;
    }
    memcpy(buffer->bytes + buffer->length, text.bytes, text.length);
    buffer->length += text.length;
}

const char *mrt_buffer_terminated(mrt_buffer *buffer)
{
    mrt_put(buffer, (mrt_text){"", 1});
    buffer->length--;
    return buffer->bytes;
}

static void put_unsigned(mrt_buffer *buffer, uint64_t number)
{
    if (number >= 10)
        put_unsigned(buffer, number / 10);
    mrt_put(buffer, (mrt_text){&"0123456789"[number % 10], 1});
}

void mrt_put_format(mrt_buffer *buffer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    mrt_text_space space;
    for (const char *next = format; *next; next++) {
        char directive = *next == '%' && next[1] ? *++next : 0;
        if (directive == 's')
            mrt_put(buffer, mrt_text_of_terminated(va_arg(values, const char *)));
        else if (directive == 't')
            mrt_put(buffer, va_arg(values, mrt_text));
        else if (directive == 'w')
            mrt_put(buffer, mrt_text_of(va_arg(values, mrt_word), &space));
        else if (directive == 'd')
            mrt_put(buffer, mrt_text_of_int(va_arg(values, int64_t), &space));
        else if (directive == 'u')
            put_unsigned(buffer, va_arg(values, uint64_t));
        else
            mrt_put(buffer, (mrt_text){next, 1});
    }
    va_end(values);
}
