/* Records of objects, which never change. */
#include <string.h>

#include "heap.h"

static uint64_t size_for(int64_t count) { return sizeof(mrt_record) + (uint64_t)count * sizeof(mrt_word); }

static void destroy(mrt_object *object)
{
    mrt_record *record = (mrt_record *)object;
    for (int64_t i = 0; i < record->count; i++)
        mrt_release(record->fields[i]);
    mrt_deallocate(record, size_for(record->count));
}

mrt_word mrt_record_new(const mrt_word *fields, int64_t count)
{
    mrt_record *record = mrt_allocate(size_for(count));
    *record = (mrt_record){{1, destroy}, count};
    memcpy(record->fields, fields, (size_t)count * sizeof *fields);
    return mrt_word_of_object(record);
}
