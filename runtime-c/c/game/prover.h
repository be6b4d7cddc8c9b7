/* Answers one kind of question, depth first: can a result be forced within so many moves? */
#ifndef MATREL_PROVER_H
#define MATREL_PROVER_H

#include "proof_table.h"

typedef struct mrt_prover mrt_prover;

mrt_prover *mrt_prover_new(mrt_problem *problem);
void mrt_prover_free(mrt_prover *prover);

typedef enum { MRT_ANSWERED, MRT_INTERRUPTED, MRT_TOO_DEEP } mrt_progress;

/* For the position that the problem's state is in, which it changes. An answer narrows the bounds until `within` is
   outside them or at their top. It is interrupted when the pace is over, or has spent `until`. */
mrt_progress mrt_prove(mrt_prover *prover, int result, int32_t within, int64_t until, mrt_bounds *bounds);

/* Whether it has met a cycle or a very long line. */
bool mrt_prover_is_tangled(const mrt_prover *prover);

#endif
