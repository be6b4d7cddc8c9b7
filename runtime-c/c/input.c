#include "input.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "heap.h"
#include "output.h"
#include "unicode.h"

static unsigned char buffer[4 << 10];
static size_t start, end;
static bool has_ended;

/* Input that cannot be read has ended. */
static void read_more(void)
{
    mrt_flush();
    memmove(buffer, buffer + start, end - start);
    end -= start;
    start = 0;
    ssize_t count = read(STDIN_FILENO, buffer + end, sizeof buffer - end);
    if (count > 0)
        end += (size_t)count;
    else if (count < 0 && errno == EAGAIN)
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
    else
        has_ended = count == 0 || errno != EINTR;
}

static int peek(size_t ahead)
{
    while (end - start <= ahead && !has_ended)
        read_more();
    return end - start > ahead ? buffer[start + ahead] : MRT_END_OF_INPUT;
}

int mrt_peek_byte(size_t ahead)
{
    static bool has_started;
    if (!has_started && peek(0) == 0xef && peek(1) == 0xbb && peek(2) == 0xbf)
        start += 3;
    has_started = true;
    return peek(ahead);
}

int mrt_read_byte(void)
{
    int byte = mrt_peek_byte(0);
    start += byte != MRT_END_OF_INPUT;
    return byte;
}

typedef struct {
    char *bytes;
    size_t length;
    size_t capacity;
} line_buffer;

static void append(line_buffer *line, const char *bytes, size_t length)
{
    if (line->capacity - line->length < length) {
        uint64_t capacity = line->capacity ? 2 * (uint64_t)line->capacity : 128;
        line->bytes = mrt_reallocate_lasting(line->bytes, line->capacity, capacity);
        line->capacity = (size_t)capacity;
    }
    memcpy(line->bytes + line->length, bytes, length);
    line->length += length;
}

bool mrt_read_line(mrt_text *line)
{
    static line_buffer raw, valid;
    if (mrt_peek_byte(0) == MRT_END_OF_INPUT)
        return false;

    raw.length = 0;
    for (int byte; (byte = mrt_read_byte()) != MRT_END_OF_INPUT && byte != '\n';)
        append(&raw, &(char){(char)byte}, 1);
    if (raw.length > 0 && raw.bytes[raw.length - 1] == '\r')
        raw.length--;

    valid.length = 0;
    for (mrt_text rest = mrt_trim((mrt_text){raw.bytes, raw.length}); rest.length > 0;) {
        char encoded[4];
        append(&valid, encoded, mrt_encode_character(mrt_take_character(&rest), encoded));
    }
    *line = (mrt_text){valid.length > 0 ? valid.bytes : "", valid.length};
    return true;
}
