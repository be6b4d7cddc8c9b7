/* A process with a terminal or pipes, which shows everything as text. */
#include "../host.h"

#include <fcntl.h>
#include <unistd.h>

#include "../text.h"

/* A container's limit, if this file holds one. */
static uint64_t memory_limit_in(const char *path)
{
    int file = open(path, O_RDONLY);
    if (file < 0)
        return UINT64_MAX;
    char line[32];
    ssize_t length = read(file, line, sizeof line);
    close(file);
    int64_t limit;
    return length > 0 && mrt_parse_int((mrt_text){line, (size_t)length - 1}, &limit) ? (uint64_t)limit : UINT64_MAX;
}

static uint64_t least(uint64_t left, uint64_t right) { return left < right ? left : right; }

uint64_t mrt_host_memory(void)
{
    uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    return least(installed, least(memory_limit_in("/sys/fs/cgroup/memory.max"),
                                  memory_limit_in("/sys/fs/cgroup/memory/memory.limit_in_bytes")));
}

bool mrt_host_is_watched(void) { return isatty(STDOUT_FILENO); }

void mrt_host_expect(mrt_answer kind) { (void)kind; }
void mrt_host_begin_matrix(const mrt_matrix *matrix) { (void)matrix; }
void mrt_host_end_matrix(void) {}
