/* Texts that must fit on one line. */
#ifndef MATREL_QUOTING_H
#define MATREL_QUOTING_H

#include "buffer.h"

/* In double quotes, with the escapes \n, \r, \" and \\. */
void mrt_put_quoted(mrt_buffer *buffer, mrt_text text);

/* The other way round. A text that is not of that form is put as it is. */
void mrt_put_unquoted(mrt_buffer *buffer, mrt_text text);

/* For a message: in backticks, cut short, and with `?` for each control character. */
void mrt_put_excerpt(mrt_buffer *buffer, mrt_text text);

#endif
