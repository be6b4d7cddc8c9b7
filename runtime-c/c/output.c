#include "output.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "program.h"
#include "text.h"

bool mrt_flush_each_line;
MRT_PER_THREAD mrt_capture *mrt_capturing;

static mrt_stream selected = MRT_STDOUT;
static char buffer[16 << 10];
static size_t used;

_Noreturn static void give_up_on_stdout(int error)
{
    /* A reader that has seen enough, such as `head`, is not a fault. */
    if (error == EPIPE)
        mrt_exit(0);
    mrt_select_stream(MRT_STDERR);
    mrt_write_text(mrt_the_program.source_name);
    mrt_write_text(":1:1: runtime error: cannot write the output: ");
    mrt_write_text(strerror(error));
    mrt_write_text("\n");
    mrt_exit(MRT_STATUS_RUNTIME_ERROR);
}

static void write_through(const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write((int)selected, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = (int)selected, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            if (selected == MRT_STDOUT)
                give_up_on_stdout(errno);
            return;
        }
    }
}

void mrt_flush(void)
{
    size_t length = used;
    used = 0;
    write_through(buffer, length);
}

void mrt_select_stream(mrt_stream stream)
{
    mrt_flush();
    selected = stream;
}

__attribute__((noinline)) static void capture(mrt_capture *into, const char *bytes, size_t length)
{
    if (!into->is_lost && into->room - into->length <= length) {
        size_t room = 2 * (into->length + length + 1);
        char *larger = realloc(into->bytes, room);
        if (!larger)
            free(into->bytes);
        *into = larger ? (mrt_capture){larger, into->length, room, false} : (mrt_capture){.is_lost = true};
    }
    if (into->is_lost)
        return;
    memcpy(into->bytes + into->length, bytes, length);
    into->length += length;
    into->bytes[into->length] = '\0';
}

void mrt_write_bytes(const char *bytes, size_t length)
{
    if (mrt_capturing) {
        capture(mrt_capturing, bytes, length);
        return;
    }
    if (length > sizeof buffer - used)
        mrt_flush();
    if (length > sizeof buffer) {
        write_through(bytes, length);
        return;
    }
    memcpy(buffer + used, bytes, length);
    used += length;
    if (mrt_flush_each_line && length > 0 && bytes[length - 1] == '\n')
        mrt_flush();
}

void mrt_write_text(const char *terminated) { mrt_write_bytes(terminated, strlen(terminated)); }

void mrt_write_repeated(char byte, int64_t count)
{
    for (; count > 0 && mrt_capturing; count--)
        capture(mrt_capturing, &byte, 1);
    for (; count > 0; count--) {
        if (used == sizeof buffer)
            mrt_flush();
        buffer[used++] = byte;
    }
}

void mrt_write_string(mrt_word text)
{
    mrt_text_space space;
    mrt_text view = mrt_text_of(text, &space);
    mrt_write_bytes(view.bytes, view.length);
}

void mrt_write_int(int64_t number)
{
    mrt_text_space space;
    mrt_text digits = mrt_text_of_int(number, &space);
    mrt_write_bytes(digits.bytes, digits.length);
}

void mrt_hint(const char *line)
{
    mrt_select_stream(MRT_STDERR);
    mrt_write_text(line);
    mrt_write_text("\n");
    mrt_select_stream(MRT_STDOUT);
}
