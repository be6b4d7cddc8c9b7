/* Reading a matrix whose format is known only at run time. */
#ifndef MATREL_MATRIX_H
#define MATREL_MATRIX_H

#include "text.h"

/* The int or borrowed word in a cell, counted from 0. */
int64_t mrt_matrix_get(const mrt_matrix *matrix, int64_t row, int64_t column);

mrt_text mrt_matrix_text(const mrt_matrix *matrix, int64_t row, int64_t column, mrt_text_space *space);

#endif
