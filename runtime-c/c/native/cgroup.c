#include "cgroup.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../text.h"

/* The start of a file, terminated. It is empty if the file cannot be read. */
static char *read_start(const char *path, char *text, size_t size)
{
    int file = open(path, O_RDONLY);
    ssize_t length = file < 0 ? 0 : read(file, text, size - 1);
    if (file >= 0)
        close(file);
    text[length > 0 ? length : 0] = '\0';
    return text;
}

/* Lowers `lowest` to each limit from `group` up to the root. A container may show only the last few of these. */
static void apply_limits(const char *mounts, const char *hierarchy, char *group, const char *name, uint64_t *lowest)
{
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX], line[32];
        if (snprintf(path, sizeof path, "%s%s%s/%s", mounts, hierarchy, group, name) >= PATH_MAX)
            continue;
        read_start(path, line, sizeof line);
        int64_t limit;
        if (mrt_parse_int((mrt_text){line, strcspn(line, "\n")}, &limit) && (uint64_t)limit < *lowest)
            *lowest = (uint64_t)limit;
    }
}

uint64_t mrt_cgroup_memory(const char *membership, const char *mounts)
{
    uint64_t lowest = UINT64_MAX;
    char text[8 << 10];
    /* Each line is NUMBER:CONTROLLERS:GROUP. Version 2 has one hierarchy, which names no controllers. */
    for (char *rest = read_start(membership, text, sizeof text); rest;) {
        char *group = strsep(&rest, "\n");
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (group && !*controllers)
            apply_limits(mounts, "", group, "memory.max", &lowest);
        else if (group && strstr(controllers, "memory"))
            apply_limits(mounts, "/memory", group, "memory.limit_in_bytes", &lowest);
    }
    return lowest;
}
