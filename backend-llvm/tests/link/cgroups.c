/* Prints the limit on memory that the files in the folder named by its input describe. */
#include <stdio.h>
#include <unistd.h>

#include "native/cgroup.h"
#include "matrel_rt.h"

const mrt_program mrt_the_program = {.source_name = "cgroups"};

int64_t mrt_main(void)
{
    char folder[4096];
    if (!fgets(folder, sizeof folder, stdin) || chdir(folder) != 0)
        return 1;
    mrt_write_int((int64_t)mrt_cgroup_memory("membership", "."));
    return 0;
}
