/* What compiled programs call, and what they provide.

   Every number that crosses this boundary is 64 bits wide, so that generated code needs no pointer width. A function
   borrows its word arguments and returns an owned word, unless its comment says that it takes one over. */
#ifndef MATREL_RT_H
#define MATREL_RT_H

#include <stdint.h>

#ifdef __wasm__
#define MRT_PER_THREAD
#else
#define MRT_PER_THREAD _Thread_local
#endif

/* ---- Words ----

   A string is one word, with the first of these forms that can hold its text. So two strings are equal exactly when
   their words are, unless both are heap words.

   | Text                                                  | Word                                                    |
   | the shortest decimal form of n, -2^62 <= n < 2^62     | 2n + 1                                                  |
   | literal k, k < 128 (literal 0 is "")                  | 2k                                                      |
   | 1 to 7 bytes, the first not NUL                       | 2 x length, with byte i in bits 8(i + 1) and up         |
   | literal k, k >= 128                                   | 256 + 16(k - 128)                                       |
   | any other                                             | MRT_HEAP_TAG | the address of a counted block           |

   An object (record or decimal) is a heap word too, or an odd word for the small integer 2n + 1, or 0 for no record.
   Heap addresses are multiples of 16. */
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

/* The lines of a program's files are numbered in one run. */
typedef struct {
    int64_t lines_before;
    const char *name;
} mrt_import;

typedef struct {
    int64_t literal_count;
    int64_t blob_count;
    int64_t import_count;
    const mrt_bytes *literals; /* may hold texts whose word is not their number, such as "12": skip those */
    const mrt_bytes *blobs;
    const mrt_import *imports;
    const char *source_name;
    int64_t large_frame_bytes; /* of the largest recursive frame, if the optimiser made one of over 512 bytes; else 0 */
} mrt_program;

extern const mrt_program mrt_the_program;

/* Runs on the large stack that the runtime's `main` sets up, and returns the exit status. */
int64_t mrt_main(void);

/* A game keeps its globals in a state, whose start is the part that can change after the set-up. */
typedef struct mrt_state mrt_state;

/* A global that may own memory. */
typedef struct {
    int64_t offset;
    enum { MRT_OWNS_WORD, MRT_OWNS_LIST, MRT_OWNS_MATRIX } kind;
} mrt_owner;

/* The owners are in the order of their offsets. */
typedef struct {
    int64_t bytes, changing_bytes;
    int64_t owner_count, changing_owners;
    const mrt_owner *owners;
} mrt_state_layout;

extern const mrt_state_layout mrt_the_state_layout;

/* ---- State that generated code uses inline ---- */

/* The seed. */
extern uint64_t mrt_random_state;

/* Unused blocks of 16 bytes times the index, each starting with the address of the next. */
extern MRT_PER_THREAD void *mrt_free_blocks[1024 / 16 + 1];

/* Allocated and not yet deallocated: any that the program leaves at its end is a leak. */
extern MRT_PER_THREAD int64_t mrt_live_blocks;

/* A recursive function calls mrt_stack_overflow when its frame is below this. A guard page backs it up. */
extern MRT_PER_THREAD char *mrt_stack_limit;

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

/* As the IR's operations of these names. Indices count code points, and are in range. */
int64_t mrt_text_length(mrt_word string);
int64_t mrt_text_code(mrt_word string, int64_t index);
/* A program that calls this has the character 0 among its literals, so that the result is never a heap word. */
mrt_word mrt_text_character(int64_t code);
mrt_word mrt_text_slice(mrt_word string, int64_t start, int64_t length);
int64_t mrt_text_find(mrt_word string, mrt_word part, int64_t start);
int64_t mrt_text_order(mrt_word left, mrt_word right);
mrt_word mrt_text_upper(mrt_word string);
mrt_word mrt_text_lower(mrt_word string);
mrt_word mrt_text_trim(mrt_word string);

/* ---- Loose strings ----

   A loose string is quick to build, as it is never looked up among the numbers and the literals.

   | Text         | Word                                                                                        |
   | 0 to 7 bytes | 8 x length, with byte i in bits 8(i + 1) and up                                             |
   | any other    | 64, with the address of a block in bits 8 and up. The block may be a heap word's too.        |

   A block is an mrt_object, with its 32-bit length at offset 16, how long it may grow at offset 20, a word that starts
   as 0 at offset 24, and its bytes at offset 32.
   MRT_BLOCK_SLACK bytes may always be read there, and that many more than its room may be written. A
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
extern MRT_PER_THREAD int64_t mrt_spare_block;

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
    MRT_CELL_NUMBER = 64,  /* only while printing: cells are ints */
};

/* Vector code may read, but not write, this many bytes before and after a matrix's allocation. */
#define MRT_MATRIX_PADDING 64

/* Cells row by row, with no gaps. All zero, it is a matrix of size 0 that owns nothing. */
typedef struct {
    int64_t rows;
    int64_t columns;
    int64_t format;
    void *cells;
} mrt_matrix;

/* Makes every cell blank. Keeps the allocation when its size is unchanged. The position is for `out of memory`. */
void mrt_matrix_resize(mrt_matrix *matrix, int64_t rows, int64_t columns, int64_t format, int64_t line, int64_t column);
/* The two may be the same matrix. */
void mrt_matrix_copy(mrt_matrix *to, const mrt_matrix *from, int64_t line, int64_t column);
/* Releases the cells and leaves size 0. */
void mrt_matrix_clear(mrt_matrix *matrix);
/* The two have the same format, unless one has no cells. */
int64_t mrt_matrix_equal(const mrt_matrix *left, const mrt_matrix *right);
uint64_t mrt_matrix_hash(const mrt_matrix *matrix, uint64_t seed);

/* ---- Records of objects ---- */

typedef struct {
    mrt_object header;
    int64_t count;
    mrt_word fields[];
} mrt_record;

/* Takes over the fields. */
mrt_word mrt_record_new(const mrt_word *fields, int64_t count);

/* ---- Lists ----

   A list is the address of a block, or 0. Its length goes beside it, so lists of different lengths may share a block.
   A function takes over `list`, and gives a block with one owner: the same one, if that had no other. Generated code
   reads and writes the items. */
typedef int64_t mrt_list;

/* A line in the high half and a column in the low, for `out of memory`. */
typedef int64_t mrt_position;

#define MRT_LONGEST_LIST INT32_MAX

/* An item starts with its lists and then its counted strings. In all of a block's room, each is 0 or owns a
   reference. */
typedef struct {
    int64_t bytes;
    int64_t lists;
    int64_t strings;
    /* Of an empty list once it grows. */
    int64_t least_capacity;
} mrt_item;

/* It lies just before the first item, and so may be at any address. */
typedef struct __attribute__((packed)) {
    int64_t references;
    int32_t capacity;
    /* If positive, where in mrt_free_blocks it goes when it dies. If negative, how many items have left its front. */
    int32_t pool;
    const mrt_item *item;
#if UINTPTR_MAX < UINT64_MAX
    int32_t padding;
#endif
    char items[];
} mrt_list_block;

/* The caller writes all the items. */
mrt_list mrt_list_allocate(const mrt_item *item, int64_t length, mrt_position at);
/* For one whose count has reached 0. */
void mrt_list_free(mrt_list list);
/* These two give room for the new length: in a copy, and in a list that is empty or has one owner. */
mrt_list mrt_list_copy(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, mrt_position at);
mrt_list mrt_list_extend(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, mrt_position at);
/* Puts `count` items of `from` at the index, in place of as many as leave the new length. */
mrt_list mrt_list_splice(const mrt_item *item, mrt_list list, int64_t length, int64_t new_length, int64_t index,
                         mrt_list from, int64_t start, int64_t count, mrt_position at);

/* ---- Sets of cells ----

   A set is a heap word, or 0 on a board without cells. Each of these is the IR's operation of its name. */

/* Bit `row x columns + column` stands for a cell, and those beyond the board are 0. */
typedef struct {
    mrt_object header;
    int64_t words;
    uint64_t bits[];
} mrt_set;

/* The caller writes all the bits. */
mrt_word mrt_set_allocate(int64_t rows, int64_t columns);
mrt_word mrt_set_region(int64_t rows, int64_t columns, int64_t row, int64_t column, int64_t height, int64_t width,
                        int64_t slant);
mrt_word mrt_set_of_words(int64_t rows, int64_t columns, const uint64_t *words, int64_t count);
/* The same, where the words are in the one row of a matrix of 8-byte ints. */
mrt_word mrt_set_of_row(int64_t rows, int64_t columns, const mrt_matrix *words, int64_t start);
mrt_word mrt_set_and(int64_t rows, int64_t columns, mrt_word left, mrt_word right);
mrt_word mrt_set_or(int64_t rows, int64_t columns, mrt_word left, mrt_word right);
mrt_word mrt_set_xor(int64_t rows, int64_t columns, mrt_word left, mrt_word right);
mrt_word mrt_set_minus(int64_t rows, int64_t columns, mrt_word left, mrt_word right);
mrt_word mrt_set_shift(int64_t rows, int64_t columns, mrt_word from, int64_t down, int64_t right);
mrt_word mrt_set_slide(int64_t rows, int64_t columns, mrt_word from, mrt_word through, int64_t down, int64_t right);
mrt_word mrt_set_flood(int64_t rows, int64_t columns, mrt_word from, mrt_word through, const int64_t *steps, int64_t count);
int64_t mrt_set_count(int64_t rows, int64_t columns, mrt_word set);
int64_t mrt_set_is_empty(int64_t rows, int64_t columns, mrt_word set);
int64_t mrt_set_equal(int64_t rows, int64_t columns, mrt_word left, mrt_word right);
int64_t mrt_set_nth(int64_t rows, int64_t columns, mrt_word set, int64_t n);
int64_t mrt_set_word_or_zero(mrt_word set, int64_t k);
int64_t mrt_nth_bit(uint64_t word, int64_t n);
void mrt_set_fill_bytes(uint8_t *cells, int64_t count, mrt_word set, int64_t content);

/* ---- Floats ---- */

double mrt_exp(double x);
double mrt_log(double x);
mrt_word mrt_string_of_float(double number);

/* ---- Externs: services that a front end declares by name ----

   Ints and booleans pass as int64_t and a matrix as a read-only `const mrt_matrix *`. The first result is returned, and
   each further one goes through a trailing pointer. */

/* Each flushes the output and reads lines until one fits, with a hint on standard error for each that does not.
   They return 0 at the end of the input, with the other results 0. */
int64_t mrt_read_string(mrt_word *text);
int64_t mrt_read_int(int64_t *number);
int64_t mrt_read_bool(int64_t *truth);
int64_t mrt_read_cell(int64_t *row, int64_t *column);

/* The same, for a line with its blanks, and for a key. */
int64_t mrt_read_whole_line(mrt_word *text);
int64_t mrt_read_key(mrt_word *key);
/* Blank if there is none. */
mrt_word mrt_pressed_key(void);
int64_t mrt_has_more_input(void);

void mrt_print_matrix(const mrt_matrix *matrix);
void mrt_print_int_matrix(const mrt_matrix *matrix);
int64_t mrt_shows_colour(void);
void mrt_clear_screen(void);

/* In milliseconds. */
int64_t mrt_clock(void);
void mrt_sleep(int64_t milliseconds);

int64_t mrt_count_arguments(void);
mrt_word mrt_argument(int64_t index);
_Noreturn void mrt_end_program(int64_t status);

/* A text has LF after each line. These two return whether they succeeded, and else give the reason. */
int64_t mrt_read_file(mrt_word path, mrt_word *text_or_reason);
int64_t mrt_write_file(mrt_word path, mrt_word text, mrt_word *reason);
int64_t mrt_file_exists(mrt_word path);

#endif
