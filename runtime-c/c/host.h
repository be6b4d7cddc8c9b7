/* What the portable runtime asks of the place where it runs: native/ and web/ each answer, and each has a `main`. */
#ifndef MATREL_HOST_H
#define MATREL_HOST_H

#include <stdbool.h>

#include "matrel_rt.h"

/* The most memory that the program could have, in bytes. */
uint64_t mrt_host_memory(void);

/* Whether someone is watching the output, so that each line should show at once. */
bool mrt_host_is_watched(void);

typedef enum { MRT_ANSWER_STRING, MRT_ANSWER_INT, MRT_ANSWER_BOOL, MRT_ANSWER_CELL } mrt_answer;

/* The program is about to read a line of this kind. */
void mrt_host_expect(mrt_answer kind);

/* The output between these two calls is the matrix as text, which a host that can draw it may leave out. */
void mrt_host_begin_matrix(const mrt_matrix *matrix);
void mrt_host_end_matrix(void);

#endif
