/* Lists: values that are changed in place while nothing else refers to them, and copied first otherwise. */
#include <string.h>

#include "heap.h"

enum { SMALLEST_GROWN_CAPACITY = 4 };

/* A list's length must fit the 32-bit ints of the languages that can ask for it. */
#define LARGEST_CAPACITY INT32_MAX

static uint64_t size_for(int64_t capacity) { return sizeof(mrt_list) + (uint64_t)capacity * sizeof(int64_t); }

static void destroy(mrt_object *object)
{
    mrt_list *list = (mrt_list *)object;
    for (int64_t i = 0; list->counted && i < list->length; i++)
        mrt_release(list->items[i]);
    mrt_deallocate(list, size_for(list->capacity));
}

static mrt_list *allocate(const int64_t *items, int64_t length, int64_t capacity, int64_t counted)
{
    mrt_list *list = mrt_allocate(size_for(capacity));
    *list = (mrt_list){{1, destroy}, length, capacity, counted};
    memcpy(list->items, items, (size_t)length * sizeof *items);
    return list;
}

/* Takes over a list that is not the word 0, and gives one that nothing else refers to. */
static mrt_list *unshared(mrt_word word)
{
    mrt_list *list = MRT_ADDRESS(word);
    if (list->header.references == 1)
        return list;
    list->header.references--;
    for (int64_t i = 0; list->counted && i < list->length; i++)
        mrt_retain(list->items[i]);
    return allocate(list->items, list->length, list->length + 1, list->counted);
}

mrt_word mrt_list_new(const int64_t *items, int64_t length, int64_t counted)
{
    return length == 0 ? 0 : mrt_word_of_object(allocate(items, length, length, counted));
}

mrt_word mrt_list_push(mrt_word word, int64_t item, int64_t counted)
{
    if (word == 0)
        return mrt_word_of_object(allocate(&item, 1, SMALLEST_GROWN_CAPACITY, counted));
    mrt_list *list = unshared(word);
    if (list->length == list->capacity) {
        int64_t capacity = 2 * list->capacity;
        if (capacity > LARGEST_CAPACITY)
            mrt_out_of_memory();
        list = mrt_reallocate(list, size_for(list->capacity), size_for(capacity));
        list->capacity = capacity;
    }
    list->items[list->length++] = item;
    return mrt_word_of_object(list);
}

mrt_word mrt_list_set(mrt_word word, int64_t index, int64_t item)
{
    mrt_list *list = unshared(word);
    if (list->counted)
        mrt_release(list->items[index]);
    list->items[index] = item;
    return mrt_word_of_object(list);
}

mrt_word mrt_list_remove(mrt_word word, int64_t index)
{
    mrt_list *list = unshared(word);
    if (list->counted)
        mrt_release(list->items[index]);
    list->length--;
    memmove(list->items + index, list->items + index + 1, (size_t)(list->length - index) * sizeof *list->items);
    return mrt_word_of_object(list);
}
