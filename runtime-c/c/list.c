/* Lists: values that are changed in place while nothing else refers to them, and copied first otherwise. */
#include <string.h>

#include "heap.h"
#include "host.h"

/* Up to this many bytes of items, a list grows faster. */
enum { SMALL_ROOM = 256 };

/* A list of this many bytes is read much faster from large pages, and wastes little of its last one. */
enum { LARGE_SIZE = 4 << 20 };

static mrt_list_block *block_of(mrt_list list) { return (mrt_list_block *)(uintptr_t)list; }
static mrt_list list_of(mrt_list_block *block) { return (mrt_list)(uintptr_t)block; }
static bool is_counted(const mrt_item *item) { return item->lists + item->strings > 0; }
static uint64_t bytes_of(const mrt_item *item, int64_t count) { return (uint64_t)item->bytes * (uint64_t)count; }
static uint64_t size_for(const mrt_item *item, int64_t capacity)
{
    return sizeof(mrt_list_block) + bytes_of(item, capacity);
}
static char *item_at(mrt_list_block *block, int64_t index) { return block->items + bytes_of(block->item, index); }

static void release_list(mrt_list list)
{
    if (list && --block_of(list)->references == 0)
        mrt_list_free(list);
}

static void retain_items(mrt_list_block *block, int64_t start, int64_t end)
{
    for (int64_t i = start; i < end; i++) {
        const int64_t *field = (const int64_t *)item_at(block, i);
        for (int64_t k = 0; k < block->item->lists; k++, field++) {
            if (*field)
                block_of(*field)->references++;
        }
        for (int64_t k = 0; k < block->item->strings; k++)
            mrt_retain(*field++);
    }
}

__attribute__((noinline)) static void release_items(mrt_list_block *block, int64_t start, int64_t end)
{
    for (int64_t i = start; i < end; i++) {
        const int64_t *field = (const int64_t *)item_at(block, i);
        for (int64_t k = 0; k < block->item->lists; k++)
            release_list(*field++);
        for (int64_t k = 0; k < block->item->strings; k++)
            mrt_release(*field++);
    }
}

/* For items that own nothing. */
static void blank_items(mrt_list_block *block, int64_t start, int64_t end)
{
    if (is_counted(block->item) && start < end)
        memset(item_at(block, start), 0, (size_t)bytes_of(block->item, end - start));
}

static inline void copy_items(mrt_list_block *to, int64_t at, mrt_list from, int64_t start, int64_t count)
{
    if (count == 0)
        return;
    memcpy(item_at(to, at), item_at(block_of(from), start), (size_t)bytes_of(to->item, count));
    if (is_counted(to->item))
        retain_items(to, at, at + count);
}

/* For a block that has just been allocated, unless memory ran out. */
static inline mrt_list_block *described(mrt_list_block *block, const mrt_item *item, int64_t capacity, mrt_position at)
{
    if (!block)
        mrt_out_of_memory_at(at >> 32, at & UINT32_MAX);
    uint64_t size = size_for(item, capacity);
    if (size >= LARGE_SIZE)
        mrt_host_prefer_large_pages(block, size);
    size_t pool = size > MRT_LARGEST_POOLED || is_counted(item) ? 0 : mrt_size_class(size);
    *block = (mrt_list_block){.references = 1, .capacity = (int32_t)capacity, .pool = (int32_t)pool, .item = item};
    return block;
}

static inline mrt_list_block *allocate(const mrt_item *item, int64_t capacity, mrt_position at)
{
    mrt_list_block *block = capacity <= MRT_LONGEST_LIST ? mrt_try_allocate(size_for(item, capacity)) : NULL;
    return described(block, item, capacity, at);
}

static inline int64_t capacity_for(const mrt_item *item, int64_t length, int64_t new_length)
{
    if (new_length <= length)
        return new_length;
    int64_t grown = length == 0 ? item->least_capacity : length * (bytes_of(item, length) < SMALL_ROOM ? 4 : 2);
    grown = grown < MRT_LONGEST_LIST ? grown : MRT_LONGEST_LIST;
    return grown > new_length ? grown : new_length;
}

/* Taking items off the front moves the header over them, so that a list can serve as a queue. */
static int64_t dropped_items(const mrt_list_block *block) { return block->pool < 0 ? -block->pool : 0; }

static mrt_list_block *start_of(mrt_list_block *block)
{
    return (mrt_list_block *)((char *)block - bytes_of(block->item, dropped_items(block)));
}

static mrt_list drop_front(mrt_list_block *block, int64_t count)
{
    const mrt_item *item = block->item;
    if (is_counted(item))
        release_items(block, 0, count);
    int32_t capacity = (int32_t)(block->capacity - count), pool = (int32_t)-(dropped_items(block) + count);
    block = (mrt_list_block *)((char *)block + bytes_of(item, count));
    *block = (mrt_list_block){.references = 1, .capacity = capacity, .pool = pool, .item = item};
    return list_of(block);
}

/* For a list with one owner. */
static mrt_list_block *with_room(mrt_list_block *block, int64_t length, int64_t new_length, mrt_position at)
{
    const mrt_item *item = block->item;
    int64_t kept = block->capacity, whole = kept + dropped_items(block);
    int64_t capacity = capacity_for(item, length, new_length);
    if (new_length <= kept)
        return block;
    if (whole > kept) {
        mrt_list_block *start = start_of(block);
        memmove(start->items, block->items, (size_t)bytes_of(item, kept));
        block = start;
    }
    if (capacity <= whole)
        capacity = whole;
    else if (capacity <= MRT_LONGEST_LIST)
        block = mrt_try_reallocate(block, size_for(item, whole), size_for(item, capacity));
    else
        block = NULL;
    block = described(block, item, capacity, at);
    blank_items(block, kept, capacity);
    return block;
}

void mrt_list_free(mrt_list list)
{
    mrt_list_block *block = block_of(list);
    if (is_counted(block->item))
        release_items(block, 0, block->capacity);
    mrt_deallocate(start_of(block), size_for(block->item, block->capacity + dropped_items(block)));
}

mrt_list mrt_list_allocate(const mrt_item *item, int64_t length, mrt_position at)
{
    return list_of(allocate(item, length, at));
}

mrt_list mrt_list_copy(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, mrt_position at)
{
    mrt_list_block *block = allocate(item, capacity_for(item, length, new_length), at);
    copy_items(block, 0, list, 0, length);
    blank_items(block, length, block->capacity);
    release_list(list);
    return list_of(block);
}

mrt_list mrt_list_extend(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, mrt_position at)
{
    if (list)
        return list_of(with_room(block_of(list), length, new_length, at));
    mrt_list_block *block = allocate(item, capacity_for(item, 0, new_length), at);
    blank_items(block, 0, block->capacity);
    return list_of(block);
}

__attribute__((noinline))
static mrt_list splice(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, int64_t index,
                       mrt_list from, int64_t start, int64_t count, mrt_position at)
{
    int64_t tail = new_length - index - count;
    mrt_list_block *block = block_of(list);
    if (!list || list == from || block->references > 1) {
        block = allocate(item, length == 0 ? new_length : capacity_for(item, length, new_length), at);
        copy_items(block, 0, list, 0, index);
        copy_items(block, index, from, start, count);
        copy_items(block, index + count, list, length - tail, tail);
        blank_items(block, new_length, block->capacity);
        release_list(list);
        return list_of(block);
    }
    block = with_room(block, length, new_length, at);
    if (is_counted(item)) {
        release_items(block, index, length - tail);
        release_items(block, length, new_length);
    }
    memmove(item_at(block, index + count), item_at(block, length - tail), (size_t)bytes_of(item, tail));
    copy_items(block, index, from, start, count);
    blank_items(block, new_length, length);
    return list_of(block);
}

mrt_list mrt_list_splice(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, int64_t index,
                         mrt_list from, int64_t start, int64_t count, mrt_position at)
{
    if (index == 0 && count == 0 && new_length < length && block_of(list)->references == 1)
        return drop_front(block_of(list), length - new_length);
    return splice(item, list, length, new_length, index, from, start, count, at);
}

mrt_list mrt_clone_list(mrt_list list)
{
    if (!list)
        return 0;
    const mrt_list_block *from = block_of(list);
    mrt_list_block *block = allocate(from->item, from->capacity, INT64_C(1) << 32 | 1);
    memcpy(block->items, from->items, (size_t)bytes_of(from->item, from->capacity));
    for (int64_t i = 0; is_counted(block->item) && i < block->capacity; i++) {
        int64_t *field = (int64_t *)item_at(block, i);
        for (int64_t k = 0; k < block->item->lists; k++, field++)
            *field = mrt_clone_list(*field);
        for (int64_t k = 0; k < block->item->strings; k++, field++)
            *field = mrt_clone_word(*field);
    }
    return list_of(block);
}
