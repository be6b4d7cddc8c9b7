/* Files in the browser's storage, which has no folders. */
#include <string.h>

#include "../heap.h"
#include "../host.h"
#include "page.h"

bool mrt_host_has_file(const char *path) { return page_read_file(path, strlen(path), NULL) != PAGE_NO_FILE; }

const char *mrt_host_read_file(const char *path, mrt_file *file)
{
    int length = page_read_file(path, strlen(path), NULL);
    if (length == PAGE_NO_FILE)
        return "No such file or directory";
    *file = (mrt_file){mrt_allocate((size_t)length + 1), (size_t)length, (size_t)length + 1};
    page_read_file(path, strlen(path), file->bytes);
    return NULL;
}

const char *mrt_host_write_file(const char *path, mrt_text text)
{
    bool is_kept = page_write_file(path, strlen(path), text.bytes, text.length);
    return is_kept ? NULL : "the browser's storage is full or turned off";
}
