/* A process with a terminal or pipes, which shows everything as text. */
#include "../host.h"

#include <errno.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "../program.h"
#include "cgroup.h"

uint64_t mrt_host_memory(void)
{
    static _Atomic uint64_t memory;
    if (memory == 0) {
        uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
        uint64_t allowed = mrt_cgroup_memory("/proc/self/cgroup", "/sys/fs/cgroup");
        memory = allowed < installed ? allowed : installed;
    }
    return memory;
}

/* The advice covers whole pages at both ends, as a mapping that it split could no longer be moved without a copy. */
void mrt_host_prefer_large_pages(void *block, uint64_t size)
{
    size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)block - before, before + size, MADV_HUGEPAGE);
}

static int64_t nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static int64_t started;

void mrt_host_start(void) { started = nanoseconds(); }
int64_t mrt_host_clock(void) { return (nanoseconds() - started) / 1000000; }

void mrt_host_sleep(int64_t milliseconds)
{
    struct timespec left = {.tv_sec = milliseconds / 1000, .tv_nsec = milliseconds % 1000 * 1000000};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        ;
}

void mrt_host_expect(mrt_answer kind)
{
    (void)kind;
    mrt_leave_key_mode();
}

void mrt_host_begin_matrix(const mrt_matrix *matrix) { (void)matrix; }
void mrt_host_end_matrix(void) {}
