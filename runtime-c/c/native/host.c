/* A process with a terminal or pipes, which shows everything as text. */
#include "../host.h"

#include <unistd.h>

#include "cgroup.h"

uint64_t mrt_host_memory(void)
{
    static uint64_t memory;
    if (memory == 0) {
        uint64_t installed = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
        uint64_t allowed = mrt_cgroup_memory("/proc/self/cgroup", "/sys/fs/cgroup");
        memory = allowed < installed ? allowed : installed;
    }
    return memory;
}

bool mrt_host_is_watched(void) { return isatty(STDOUT_FILENO); }

void mrt_host_expect(mrt_answer kind) { (void)kind; }
void mrt_host_begin_matrix(const mrt_matrix *matrix) { (void)matrix; }
void mrt_host_end_matrix(void) {}
