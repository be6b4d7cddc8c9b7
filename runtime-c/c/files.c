/* Files as strings. The host keeps their bytes. */
#include <string.h>

#include "decoding.h"
#include "heap.h"
#include "host.h"
#include "output.h"

#define NUL_IN_PATH "a path cannot hold the character 0"

/* As a C string, which the caller lets go of; or NULL if it cannot be one. */
static char *terminated(mrt_word path)
{
    mrt_text_space space;
    mrt_text text = mrt_text_of(path, &space);
    if (memchr(text.bytes, '\0', text.length))
        return NULL;
    char *name = memcpy(mrt_allocate(text.length + 1), text.bytes, text.length);
    name[text.length] = '\0';
    return name;
}

static void let_go(char *name)
{
    if (name)
        mrt_deallocate(name, strlen(name) + 1);
}

static int64_t succeeds_unless(const char *problem, mrt_word *reason)
{
    if (problem)
        *reason = mrt_string_of_text((mrt_text){problem, strlen(problem)});
    return !problem;
}

int64_t mrt_file_exists(mrt_word path)
{
    char *name = terminated(path);
    bool exists = name && mrt_host_has_file(name);
    let_go(name);
    return exists;
}

int64_t mrt_read_file(mrt_word path, mrt_word *text_or_reason)
{
    char *name = terminated(path);
    mrt_file file = {0};
    const char *problem = name ? mrt_host_read_file(name, &file) : NUL_IN_PATH;
    let_go(name);
    if (!problem && file.length > MRT_LARGEST_FILE)
        problem = "it is larger than 256 MiB";
    if (!problem && !mrt_string_of_file((mrt_text){file.bytes, file.length}, text_or_reason))
        problem = "it is not a text file";
    if (file.bytes)
        mrt_deallocate(file.bytes, file.size);
    return succeeds_unless(problem, text_or_reason);
}

int64_t mrt_write_file(mrt_word path, mrt_word text, mrt_word *reason)
{
    char *name = terminated(path);
    mrt_text_space space;
    /* The file may be the standard output. */
    mrt_flush();
    *reason = 0;
    const char *problem = name ? mrt_host_write_file(name, mrt_text_of(text, &space)) : NUL_IN_PATH;
    let_go(name);
    return succeeds_unless(problem, reason);
}
