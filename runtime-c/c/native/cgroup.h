#ifndef MATREL_CGROUP_H
#define MATREL_CGROUP_H

#include <stdint.h>

/* The lowest limit on memory of a process's control groups and all above them, or UINT64_MAX. `membership` names the
   file that lists its groups, and `mounts` the folder that holds their hierarchies. */
uint64_t mrt_cgroup_memory(const char *membership, const char *mounts);

#endif
