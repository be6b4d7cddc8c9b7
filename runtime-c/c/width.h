#ifndef MATREL_WIDTH_H
#define MATREL_WIDTH_H

#include "text.h"

/* In terminal columns. An emoji sequence counts 2 as a whole. */
int64_t mrt_text_width(mrt_text text);

#endif
