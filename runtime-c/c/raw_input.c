#include "raw_input.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "output.h"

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

int mrt_peek_raw(size_t ahead)
{
    while (end - start <= ahead && !has_ended)
        read_more();
    return end - start > ahead ? buffer[start + ahead] : MRT_END_OF_INPUT;
}

bool mrt_raw_is_ready(int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return start < end || has_ended || poll(&input, 1, milliseconds) > 0;
}

void mrt_skip_raw(size_t count) { start += count; }
