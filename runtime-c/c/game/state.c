#include "state.h"

#include "../heap.h"

/* Vector code reads a little beyond a matrix, which may be the first or the last global. */
static uint64_t padded_size(void) { return (uint64_t)mrt_the_state_layout.bytes + 2 * MRT_MATRIX_PADDING; }

static void *place_of(void *globals, const mrt_owner *owner) { return (char *)globals + owner->offset; }

static mrt_list_block *block_of(mrt_list list) { return (mrt_list_block *)(uintptr_t)list; }

/* The matrix has the header of another, and gets cells of its own. */
static void separate(mrt_matrix *matrix, bool shares_strings)
{
    mrt_matrix original = *matrix;
    int64_t counted = original.format & MRT_CELL_COUNTED;
    *matrix = (mrt_matrix){0};
    original.format &= ~counted;
    mrt_matrix_copy(matrix, &original, 1, 1);
    matrix->format |= counted;
    mrt_word *cells = matrix->cells;
    for (int64_t i = 0; counted && i < matrix->rows * matrix->columns; i++)
        cells[i] = shares_strings ? mrt_retain(cells[i]) : mrt_clone_word(cells[i]);
}

static void release(void *globals, int64_t owner_count)
{
    for (const mrt_owner *owner = mrt_the_state_layout.owners; owner_count-- > 0; owner++) {
        int64_t *word = place_of(globals, owner);
        if (owner->kind == MRT_OWNS_MATRIX)
            mrt_matrix_clear(place_of(globals, owner));
        else if (owner->kind == MRT_OWNS_WORD)
            mrt_release(*word);
        else if (*word && --block_of(*word)->references == 0)
            mrt_list_free(*word);
    }
}

void mrt_release_changing(void *copy) { release(copy, mrt_the_state_layout.changing_owners); }

void mrt_share_changing(void *copy)
{
    for (int64_t i = 0; i < mrt_the_state_layout.changing_owners; i++) {
        const mrt_owner *owner = &mrt_the_state_layout.owners[i];
        int64_t *word = place_of(copy, owner);
        if (owner->kind == MRT_OWNS_MATRIX)
            separate(place_of(copy, owner), true);
        else if (owner->kind == MRT_OWNS_WORD)
            mrt_retain(*word);
        else if (*word)
            block_of(*word)->references++;
    }
}

mrt_state *mrt_state_new(void)
{
    char *block = memset(mrt_allocate(padded_size()), 0, (size_t)padded_size());
    return (mrt_state *)(block + MRT_MATRIX_PADDING);
}

mrt_state *mrt_state_clone(const mrt_state *state)
{
    mrt_state *clone = memcpy(mrt_state_new(), state, (size_t)mrt_the_state_layout.bytes);
    for (int64_t i = 0; i < mrt_the_state_layout.owner_count; i++) {
        const mrt_owner *owner = &mrt_the_state_layout.owners[i];
        int64_t *word = place_of(clone, owner);
        if (owner->kind == MRT_OWNS_MATRIX)
            separate(place_of(clone, owner), false);
        else
            *word = owner->kind == MRT_OWNS_WORD ? mrt_clone_word(*word) : mrt_clone_list(*word);
    }
    return clone;
}

void mrt_state_free(mrt_state *state)
{
    if (!state)
        return;
    release(state, mrt_the_state_layout.owner_count);
    mrt_deallocate((char *)state - MRT_MATRIX_PADDING, padded_size());
}
