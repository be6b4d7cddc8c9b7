/* What the portable runtime asks of the place where it runs: native/ and web/ each answer, and each has a `main`.
   library/ takes most of its answers from native/. */
#ifndef MATREL_HOST_H
#define MATREL_HOST_H

#include <stdbool.h>

#include "text.h"

/* The most memory that the program could have, in bytes. */
uint64_t mrt_host_memory(void);

/* For a large block that will be used from its start on, without gaps. */
void mrt_host_prefer_large_pages(void *block, uint64_t size);

/* Whether someone is watching the output, so that each line should show at once. */
bool mrt_host_is_watched(void);

/* Whether the output goes where colours show and the screen can be cleared. */
bool mrt_host_has_screen(void);

/* The clock gives the milliseconds since mrt_host_start. */
void mrt_host_start(void);
int64_t mrt_host_clock(void);
void mrt_host_sleep(int64_t milliseconds);

enum { MRT_LARGEST_FILE = 256 << 20 };

/* In a block of `size` bytes, or none, which the caller deallocates. Of a file that is too large, only `length`
   counts. */
typedef struct {
    char *bytes;
    size_t length, size;
} mrt_file;

bool mrt_host_has_file(const char *path);
/* These two give NULL, or why they failed. A file is written whole or not at all. */
const char *mrt_host_read_file(const char *path, mrt_file *file);
const char *mrt_host_write_file(const char *path, mrt_text text);

typedef enum { MRT_ANSWER_STRING, MRT_ANSWER_INT, MRT_ANSWER_BOOL, MRT_ANSWER_CELL, MRT_ANSWER_KEY } mrt_answer;

/* The program is about to read a line of this kind. */
void mrt_host_expect(mrt_answer kind);

/* The output between these two calls is the matrix as text, which a host that can draw it may leave out. */
void mrt_host_begin_matrix(const mrt_matrix *matrix);
void mrt_host_end_matrix(void);

#endif
