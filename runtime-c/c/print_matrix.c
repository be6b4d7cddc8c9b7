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

static int64_t string_width(mrt_word string)
{
    mrt_text_space space;
    return mrt_text_width(mrt_text_of(string, &space));
}

static int64_t widest_cell(const mrt_matrix *matrix)
{
    int64_t widest = number_width(matrix->columns);
    for (int64_t row = 0; row < matrix->rows; row++) {
        for (int64_t column = 0; column < matrix->columns; column++) {
            int64_t width = string_width(mrt_matrix_get(matrix, row, column));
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
        mrt_word cell = mrt_matrix_get(matrix, row, column);
        mrt_write_text(" | ");
        mrt_write_string(cell);
        mrt_write_repeated(' ', width - string_width(cell));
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
