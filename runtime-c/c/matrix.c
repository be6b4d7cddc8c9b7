/* Matrices as blocks of memory. Generated code does all the work on their cells. */
#include "matrix.h"

#include <string.h>

#include "heap.h"

static uint64_t cell_count(const mrt_matrix *matrix) { return (uint64_t)matrix->rows * (uint64_t)matrix->columns; }

static uint64_t cell_bytes(const mrt_matrix *matrix)
{
    return cell_count(matrix) * (uint64_t)(matrix->format & MRT_CELL_BYTES);
}

static uint64_t padded(uint64_t size) { return size + 2 * MRT_MATRIX_PADDING; }

static void release_cells(const mrt_matrix *matrix)
{
    if (matrix->format & MRT_CELL_COUNTED)
        for (uint64_t i = 0, count = cell_count(matrix); i < count; i++)
            mrt_release(((const mrt_word *)matrix->cells)[i]);
}

void mrt_matrix_clear(mrt_matrix *matrix)
{
    release_cells(matrix);
    if (matrix->cells)
        mrt_deallocate((char *)matrix->cells - MRT_MATRIX_PADDING, padded(cell_bytes(matrix)));
    *matrix = (mrt_matrix){0};
}

/* Releases the cells and takes on the shape, keeping the block if it has the right size. Returns whether the content
   is known to be zero, as a large block is when the system has just mapped it. */
static bool reshape(mrt_matrix *matrix, mrt_matrix shape, bool wants_zeros, int64_t line, int64_t column)
{
    uint64_t size = cell_bytes(&shape);
    bool is_zero = false;
    if (matrix->cells && size == cell_bytes(matrix)) {
        release_cells(matrix);
        shape.cells = matrix->cells;
    } else {
        mrt_matrix_clear(matrix);
        is_zero = wants_zeros && padded(size) > MRT_LARGEST_POOLED;
        char *block = is_zero ? mrt_allocate_fresh(padded(size), true) : mrt_try_allocate(padded(size));
        if (!block)
            mrt_out_of_memory_at(line, column);
        shape.cells = block + MRT_MATRIX_PADDING;
    }
    *matrix = shape;
    return is_zero;
}

void mrt_matrix_resize(mrt_matrix *matrix, int64_t rows, int64_t columns, int64_t format, int64_t line, int64_t column)
{
    mrt_matrix shape = {.rows = rows, .columns = columns, .format = format};
    if (!reshape(matrix, shape, true, line, column))
        memset(matrix->cells, 0, (size_t)cell_bytes(matrix));
}

void mrt_matrix_copy(mrt_matrix *to, const mrt_matrix *from, int64_t line, int64_t column)
{
    if (to == from)
        return;
    if (!from->cells) {
        mrt_matrix_clear(to);
        return;
    }
    reshape(to, *from, false, line, column);
    memcpy(to->cells, from->cells, (size_t)cell_bytes(from));
    if (to->format & MRT_CELL_COUNTED)
        for (uint64_t i = 0, count = cell_count(to); i < count; i++)
            mrt_retain(((const mrt_word *)to->cells)[i]);
}

static bool have_same_strings(const mrt_word *left, const mrt_word *right, uint64_t count)
{
    for (uint64_t i = 0; i < count; i++)
        if (left[i] != right[i] && !(MRT_IS_HEAP(left[i]) && MRT_IS_HEAP(right[i]) && mrt_same_string(left[i], right[i])))
            return false;
    return true;
}

int64_t mrt_matrix_equal(const mrt_matrix *left, const mrt_matrix *right)
{
    if (left->rows != right->rows || left->columns != right->columns)
        return false;
    if (left->format & right->format & MRT_CELL_COUNTED)
        return have_same_strings(left->cells, right->cells, cell_count(left));
    return cell_count(left) == 0 || memcmp(left->cells, right->cells, (size_t)cell_bytes(left)) == 0;
}

int64_t mrt_matrix_get(const mrt_matrix *matrix, int64_t row, int64_t column)
{
    int64_t index = row * matrix->columns + column;
    bool is_signed = matrix->format & MRT_CELL_SIGNED;
    const void *cells = matrix->cells;
    switch (matrix->format & MRT_CELL_BYTES) {
    case 1:
        return is_signed ? ((const int8_t *)cells)[index] : ((const uint8_t *)cells)[index];
    case 2:
        return is_signed ? ((const int16_t *)cells)[index] : ((const uint16_t *)cells)[index];
    case 4:
        return is_signed ? (int64_t)((const int32_t *)cells)[index] : (int64_t)((const uint32_t *)cells)[index];
    default:
        return ((const int64_t *)cells)[index];
    }
}

mrt_text mrt_matrix_text(const mrt_matrix *matrix, int64_t row, int64_t column, mrt_text_space *space)
{
    int64_t cell = mrt_matrix_get(matrix, row, column);
    return matrix->format & MRT_CELL_NUMBER ? mrt_text_of_int(cell, space) : mrt_text_of(cell, space);
}
