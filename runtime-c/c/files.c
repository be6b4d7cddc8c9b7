/* Files as strings. The host keeps their bytes. */
#include <string.h>

#include "decoding.h"
#include "heap.h"
#include "host.h"
#include "output.h"

#define NUL_IN_PATH "a path cannot hold the character 0"

/* As a C string, until the next call; or NULL if it cannot be one. */
static const char *terminated(mrt_word path)
{
    static char *buffer;
    static size_t size;
    mrt_text_space space;
    mrt_text text = mrt_text_of(path, &space);
    buffer = mrt_reallocate_lasting(buffer, size, text.length + 1);
    size = text.length + 1;
    memcpy(buffer, text.bytes, text.length);
    buffer[text.length] = '\0';
    return strlen(buffer) == text.length ? buffer : NULL;
}

static int64_t succeeds_unless(const char *problem, mrt_word *reason)
{
    if (problem)
        *reason = mrt_string_of_text((mrt_text){problem, strlen(problem)});
    return !problem;
}

int64_t mrt_file_exists(mrt_word path)
{
    const char *name = terminated(path);
    return name && mrt_host_has_file(name);
}

int64_t mrt_read_file(mrt_word path, mrt_word *text_or_reason)
{
    const char *name = terminated(path);
    mrt_file file = {0};
    const char *problem = name ? mrt_host_read_file(name, &file) : NUL_IN_PATH;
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
    const char *name = terminated(path);
    mrt_text_space space;
    /* The file may be the standard output. */
    mrt_flush();
    *reason = 0;
    return succeeds_unless(name ? mrt_host_write_file(name, mrt_text_of(text, &space)) : NUL_IN_PATH, reason);
}
