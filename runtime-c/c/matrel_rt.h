/* What compiled programs call, and what they provide.

   Every number that crosses this boundary is 64 bits wide, so that generated code needs no pointer width. A function
   borrows its word arguments and returns an owned word, unless its comment says that it takes one over. */
#ifndef MATREL_RT_H
#define MATREL_RT_H

#include <stdint.h>

/* ---- Words ----

   A string is one word, with the first of these forms that can hold its text. So two strings are equal exactly when
   their words are, unless both are heap words.

   | Text                                                  | Word                                                    |
   | the shortest decimal form of n, -2^62 <= n < 2^62     | 2n + 1                                                  |
   | literal k, k < 128 (literal 0 is "")                  | 2k                                                      |
   | 1 to 7 bytes, the first not NUL                       | 2 x length, with byte i in bits 8(i + 1) and up         |
   | literal k, k >= 128                                   | 256 + 16(k - 128)                                       |
   | any other                                             | MRT_HEAP_TAG | the address of a counted block           |

   An object (list, record, decimal) is a heap word too, or an odd word for the small integer 2n + 1, or 0 for the empty
   list. Heap addresses are multiples of 16. */
typedef int64_t mrt_word;

#define MRT_HEAP_TAG (UINT64_C(1) << 63)
#define MRT_IS_HEAP(word) (((uint64_t)(word) & (MRT_HEAP_TAG | 15)) == MRT_HEAP_TAG)
#define MRT_ADDRESS(word) ((void *)(uintptr_t)((uint64_t)(word) & ~MRT_HEAP_TAG))

/* What every heap word points at. Generated code changes `references` inline. */
typedef struct mrt_object {
    int64_t references;
    _Alignas(8) void (*destroy)(struct mrt_object *);
} mrt_object;

/* Destroys a heap word whose count has reached 0, without recursing deeply. */
void mrt_free(mrt_word word);

/* ---- What the program provides ---- */

typedef struct {
    int64_t length;
    const char *bytes;
} mrt_bytes;

typedef struct {
    int64_t literal_count;
    int64_t blob_count;
    const mrt_bytes *literals; /* may hold texts whose word is not their number, such as "12": skip those */
    const mrt_bytes *blobs;
    const char *source_name;
    int64_t large_frame_bytes; /* of the largest recursive frame, if the optimiser made one of over 512 bytes; else 0 */
} mrt_program;

extern const mrt_program mrt_the_program;

/* Runs on the large stack that the runtime's `main` sets up, and returns the exit status. */
int64_t mrt_main(void);

/* ---- State that generated code uses inline ---- */

extern uint64_t mrt_random_state;

/* A recursive function calls mrt_stack_overflow when its frame is below this. A guard page backs it up. */
extern char *mrt_stack_limit;

/* ---- Errors: flush the output, report, exit with status 3 ---- */

/* The message is `format` with each `%d` replaced by the next of `values` as an int, each `%s` as a string, each `%l`
   as a loose string, and `%%` by a percent sign. */
_Noreturn void mrt_fail(int64_t line, int64_t column, const char *format, const int64_t *values);
_Noreturn void mrt_stack_overflow(int64_t line, int64_t column);

/* ---- Strings ---- */

mrt_word mrt_string_of_int(int64_t number);
/* For two heap words. */
int64_t mrt_same_string(mrt_word left, mrt_word right);
mrt_word mrt_join(const mrt_word *parts, int64_t count);
/* The same, where the first part is a heap word that the caller will only release. The result may reuse its block. */
mrt_word mrt_join_onto(const mrt_word *parts, int64_t count);

/* Whether the text is an optional sign and digits, with optional blanks around, and fits. */
int64_t mrt_string_is_int(mrt_word text);
/* Its value, or 0 if it has none. */
int64_t mrt_string_to_int(mrt_word text);

/* ---- Loose strings ----

   A loose string is quick to build, as it is never looked up among the numbers and the literals.

   | Text         | Word                                                                                        |
   | 0 to 7 bytes | 8 x length, with byte i in bits 8(i + 1) and up                                             |
   | any other    | 64, with the address of a block in bits 8 and up. The block may be a heap word's too.        |

   A block is an mrt_object, with its 32-bit length at offset 16, how long it may grow at offset 20, and its bytes at
   offset 24. MRT_BLOCK_SLACK bytes may always be read there, and that many more than its room may be written. A
   literal's count starts so high that taking a reference to it is optional. */
typedef uint64_t mrt_loose;

enum {
    MRT_BLOCK_SLACK = 32,
    /* Most blocks have this much room. */
    MRT_USUAL_ROOM = 104,
    MRT_LOOSE_NUMBERS = 1000,
};

/* By a string's word, by number, and by literal number. None changes once mrt_main runs. */
extern mrt_loose mrt_loose_small_words[256];
extern uint32_t mrt_loose_numbers[MRT_LOOSE_NUMBERS];
extern mrt_loose *mrt_loose_literals;

/* The address of an unused block with the usual room, or 0. It has the next one's in place of its count. */
extern int64_t mrt_spare_block;

/* The address of a block with this length and one reference. */
int64_t mrt_loose_allocate(int64_t length);
/* For one whose count has reached 0. */
void mrt_loose_free(mrt_loose string);

mrt_loose mrt_loose_of_int(int64_t number);
mrt_loose mrt_loosen(mrt_word string);
mrt_word mrt_tighten(mrt_loose string);
int64_t mrt_loose_is_int(mrt_loose text);
int64_t mrt_loose_to_int(mrt_loose text);
/* If it takes over the first part, no other part is that same reference, and the result may reuse its block. */
mrt_loose mrt_loose_join(const mrt_loose *parts, int64_t count, int64_t takes_first);
int64_t mrt_same_text(mrt_loose left, mrt_loose right);

/* ---- Buffered standard output ---- */

void mrt_write_string(mrt_word text);
void mrt_write_loose(mrt_loose text);
void mrt_write_int(int64_t number);

/* ---- Matrices ---- */

/* How a cell is stored: an int, or a string's word, cut to this many bytes. All-zero cells are blank, or 0. */
enum {
    MRT_CELL_BYTES = 15, /* mask: 1, 2, 4 or 8 */
    MRT_CELL_SIGNED = 16,
    MRT_CELL_COUNTED = 32, /* cells may be heap words, and own a reference each */
};

/* Vector code may read, but not write, this many bytes before and after a matrix's allocation. */
#define MRT_MATRIX_PADDING 64

/* Cells row by row, with no gaps. All zero, it is a matrix of size 0 that owns nothing.
   `extra` more bytes follow the cells for the compiler's own use: resizing zeroes them and copying copies them. */
typedef struct {
    int64_t rows;
    int64_t columns;
    int64_t format;
    int64_t extra;
    void *cells;
} mrt_matrix;

/* Makes every cell blank. Keeps the allocation when its size is unchanged. The position is for `out of memory`. */
void mrt_matrix_resize(mrt_matrix *matrix, int64_t rows, int64_t columns, int64_t format, int64_t extra, int64_t line,
                       int64_t column);
/* The two may be the same matrix. */
void mrt_matrix_copy(mrt_matrix *to, const mrt_matrix *from, int64_t line, int64_t column);
/* Releases the cells and leaves size 0. */
void mrt_matrix_clear(mrt_matrix *matrix);
/* The two have the same format, unless one has no cells. */
int64_t mrt_matrix_equal(const mrt_matrix *left, const mrt_matrix *right);

/* ---- Lists, which also serve as records ----

   A list is a value: an update takes over `list` and `item`, and works in place when it holds the only reference.
   `counted` says whether the items are words that own a reference, or plain ints. Indices are in range. */
typedef struct {
    mrt_object header;
    int64_t length;
    int64_t capacity;
    int64_t counted;
    int64_t items[];
} mrt_list;

/* Takes over the items. */
mrt_word mrt_list_new(const int64_t *items, int64_t length, int64_t counted);
mrt_word mrt_list_push(mrt_word list, int64_t item, int64_t counted);
mrt_word mrt_list_set(mrt_word list, int64_t index, int64_t item);
mrt_word mrt_list_remove(mrt_word list, int64_t index);

/* ---- Externs: services that a front end declares by name ----

   Ints and booleans pass as int64_t and a matrix as a read-only `const mrt_matrix *`. The first result is returned, and
   each further one goes through a trailing pointer. */

/* Each flushes the output and reads lines until one fits, with a hint on standard error for each that does not.
   They return 0 at the end of the input, with the other results 0. */
int64_t mrt_read_string(mrt_word *text);
int64_t mrt_read_int(int64_t *number);
int64_t mrt_read_bool(int64_t *truth);
int64_t mrt_read_cell(int64_t *row, int64_t *column);

void mrt_print_matrix(const mrt_matrix *matrix);

#endif
