/* A matrix as a ruled table, with its rows and columns numbered from 1. */
#include "host.h"
#include "matrix.h"
#include "output.h"
#include "width.h"

static int64_t number_width(int64_t number)
{
    mrt_text_space space;
    return (int64_t)mrt_text_of_int(number, &space).length;
}

/* Of the `ESC [ 3 1 m` or the like at an offset, or 0. */
static size_t colour_code_length(mrt_text text, size_t start)
{
    if (text.bytes[start] != '\033' || text.length - start < 3 || text.bytes[start + 1] != '[')
        return 0;
    size_t end = start + 2;
    while (end < text.length && (mrt_is_digit(text.bytes[end]) || text.bytes[end] == ';'))
        end++;
    return end < text.length && text.bytes[end] == 'm' ? end + 1 - start : 0;
}

static int64_t shown_width(mrt_text text)
{
    int64_t width = 0;
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++) {
        size_t code = colour_code_length(text, i);
        if (code > 0) {
            width += mrt_text_width((mrt_text){text.bytes + start, i - start});
            start = i + code;
        }
    }
    return width + mrt_text_width((mrt_text){text.bytes + start, text.length - start});
}

static int64_t widest_cell(const mrt_matrix *matrix)
{
    int64_t widest = number_width(matrix->columns);
    for (int64_t row = 0; row < matrix->rows; row++) {
        for (int64_t column = 0; column < matrix->columns; column++) {
            int64_t width = shown_width(mrt_matrix_text(matrix, row, column, &(mrt_text_space){0}));
            widest = width > widest ? width : widest;
        }
    }
    return widest;
}

static void write_column_numbers(int64_t columns, int64_t margin, int64_t width)
{
    int64_t gap = margin;
    for (int64_t column = 1; column <= columns; column++) {
        mrt_write_repeated(' ', gap + 3);
        mrt_write_int(column);
        gap = width - number_width(column);
    }
    mrt_write_text("\n");
}

static void write_rule(int64_t columns, int64_t margin, int64_t width)
{
    mrt_write_repeated(' ', margin + 1);
    for (int64_t column = 0; column < columns; column++) {
        mrt_write_repeated('+', 1);
        mrt_write_repeated('-', width + 2);
    }
    mrt_write_text("+\n");
}

static void write_row(const mrt_matrix *matrix, int64_t row, int64_t margin, int64_t width)
{
    mrt_write_repeated(' ', margin - number_width(row + 1));
    mrt_write_int(row + 1);
    for (int64_t column = 0; column < matrix->columns; column++) {
        mrt_text_space space;
        mrt_text cell = mrt_matrix_text(matrix, row, column, &space);
        mrt_write_text(" | ");
        mrt_write_bytes(cell.bytes, cell.length);
        mrt_write_repeated(' ', width - shown_width(cell));
    }
    mrt_write_text(" |\n");
}

void mrt_print_matrix(const mrt_matrix *matrix)
{
    if (matrix->rows == 0 || matrix->columns == 0)
        return;
    int64_t margin = number_width(matrix->rows);
    int64_t width = widest_cell(matrix);
    mrt_host_begin_matrix(matrix);
    write_column_numbers(matrix->columns, margin, width);
    write_rule(matrix->columns, margin, width);
    for (int64_t row = 0; row < matrix->rows; row++) {
        write_row(matrix, row, margin, width);
        write_rule(matrix->columns, margin, width);
    }
    mrt_host_end_matrix();
}

void mrt_print_int_matrix(const mrt_matrix *matrix)
{
    mrt_matrix numbers = *matrix;
    numbers.format |= MRT_CELL_NUMBER;
    mrt_print_matrix(&numbers);
}
