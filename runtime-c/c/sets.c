/* Sets of cells whose size is too large for a few words, or is not known until the program runs. */
#include <string.h>

#include "heap.h"

typedef struct {
    int64_t rows, columns;
} board;

static int64_t words_of(board on) { return (on.rows * on.columns + 63) / 64; }

static uint64_t size_for(int64_t words) { return sizeof(mrt_set) + (uint64_t)words * sizeof(uint64_t); }

static void destroy(mrt_object *object) { mrt_deallocate(object, size_for(((mrt_set *)object)->words)); }

bool mrt_is_set(const mrt_object *object) { return object->destroy == destroy; }

static uint64_t *bits_of(mrt_word set) { return set ? ((mrt_set *)MRT_ADDRESS(set))->bits : NULL; }

/* The lowest `count` bits, for any count. */
static uint64_t low_bits(int64_t count) { return count <= 0 ? 0 : count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1; }

mrt_word mrt_set_allocate(int64_t rows, int64_t columns)
{
    int64_t words = words_of((board){rows, columns});
    if (words == 0)
        return 0;
    mrt_set *set = mrt_allocate(size_for(words));
    *set = (mrt_set){{1, destroy}, words};
    return mrt_word_of_object(set);
}

static mrt_word none(board on)
{
    mrt_word set = mrt_set_allocate(on.rows, on.columns);
    if (set)
        memset(bits_of(set), 0, (size_t)words_of(on) * sizeof(uint64_t));
    return set;
}

/* Sets, or clears, the bits from `start` up to `end`. */
static void paint(uint64_t *bits, int64_t start, int64_t end, bool is_set)
{
    for (int64_t k = start / 64; 64 * k < end; k++) {
        uint64_t span = low_bits(end - 64 * k) & ~low_bits(start - 64 * k);
        bits[k] = is_set ? bits[k] | span : bits[k] & ~span;
    }
}

mrt_word mrt_set_region(int64_t rows, int64_t columns, int64_t row, int64_t column, int64_t height, int64_t width,
                        int64_t slant)
{
    mrt_word set = none((board){rows, columns});
    if (width == columns && slant == 0) {
        width *= height;
        height = 1;
    }
    for (int64_t down = 0; down < height && width > 0; down++) {
        int64_t start = (row + down) * columns + column + down * slant;
        paint(bits_of(set), start, start + width, true);
    }
    return set;
}

mrt_word mrt_set_of_words(int64_t rows, int64_t columns, const uint64_t *words, int64_t count)
{
    mrt_word set = none((board){rows, columns});
    int64_t room = words_of((board){rows, columns});
    if (set)
        memcpy(bits_of(set), words, (size_t)(count < room ? count : room) * sizeof *words);
    return set;
}

mrt_word mrt_set_of_row(int64_t rows, int64_t columns, const mrt_matrix *words, int64_t start)
{
    return mrt_set_of_words(rows, columns, (const uint64_t *)words->cells + start, words->columns - start);
}

int64_t mrt_set_word_or_zero(mrt_word set, int64_t k)
{
    return set && k < ((mrt_set *)MRT_ADDRESS(set))->words ? (int64_t)bits_of(set)[k] : 0;
}

#define WORD_BY_WORD(name, formula)                                                                                    \
    mrt_word name(int64_t rows, int64_t columns, mrt_word left, mrt_word right)                                        \
    {                                                                                                                  \
        mrt_word set = mrt_set_allocate(rows, columns);                                                                \
        uint64_t *restrict out = bits_of(set);                                                                         \
        const uint64_t *a = bits_of(left), *b = bits_of(right);                                                        \
        for (int64_t k = 0, words = words_of((board){rows, columns}); k < words; k++)                                  \
            out[k] = formula;                                                                                          \
        return set;                                                                                                    \
    }

WORD_BY_WORD(mrt_set_and, a[k] & b[k])
WORD_BY_WORD(mrt_set_or, a[k] | b[k])
WORD_BY_WORD(mrt_set_xor, a[k] ^ b[k])
WORD_BY_WORD(mrt_set_minus, a[k] & ~b[k])

static bool always_leaves(board on, int64_t down, int64_t right)
{
    return down <= -on.rows || down >= on.rows || right <= -on.columns || right >= on.columns;
}

/* Rounds down, where `/` would round toward zero. */
static int64_t word_number(int64_t bit) { return (bit - (bit & 63)) / 64; }

mrt_word mrt_set_shift(int64_t rows, int64_t columns, mrt_word from, int64_t down, int64_t right)
{
    board on = {rows, columns};
    mrt_word set = none(on);
    if (always_leaves(on, down, right))
        return set;
    uint64_t *restrict out = bits_of(set);
    const uint64_t *in = bits_of(from);
    int64_t words = words_of(on), distance = down * columns + right, whole = word_number(distance), part = distance & 63;
    for (int64_t k = whole > 0 ? whole : 0; k < words && k - whole < words; k++)
        out[k] = in[k - whole] << part;
    for (int64_t k = whole >= 0 ? whole + 1 : 0; part != 0 && k < words && k - whole <= words; k++)
        out[k] |= in[k - whole - 1] >> (64 - part);
    out[words - 1] &= low_bits(rows * columns - 64 * (words - 1));
    int64_t wrapped = right > 0 ? 0 : columns + right, width = right > 0 ? right : -right;
    for (int64_t row = 0; width != 0 && row < rows; row++)
        paint(out, row * columns + wrapped, row * columns + wrapped + width, false);
    return set;
}

/* Each round doubles the steps that are covered. `open` holds the cells at the end of that many steps within `through`. */
mrt_word mrt_set_slide(int64_t rows, int64_t columns, mrt_word from, mrt_word through, int64_t down, int64_t right)
{
    board on = {rows, columns};
    mrt_word reached = mrt_set_shift(rows, columns, from, down, right);
    for (int64_t k = 0; k < words_of(on); k++)
        bits_of(reached)[k] &= bits_of(through)[k];
    mrt_word open = mrt_retain(through);
    for (bool grows = true; grows && !always_leaves(on, down, right); down *= 2, right *= 2) {
        mrt_word further = mrt_set_shift(rows, columns, reached, down, right);
        mrt_word longer = mrt_set_shift(rows, columns, open, down, right);
        grows = false;
        for (int64_t k = 0; k < words_of(on); k++) {
            uint64_t fresh = bits_of(further)[k] & bits_of(open)[k] & ~bits_of(reached)[k];
            grows |= fresh != 0;
            bits_of(reached)[k] |= fresh;
            bits_of(longer)[k] &= bits_of(open)[k];
        }
        mrt_release(further);
        mrt_release(open);
        open = longer;
    }
    mrt_release(open);
    return reached;
}

/* The bits of a word, which starts at this column, whose cells stay in their rows after a step sideways. */
static uint64_t staying(int64_t columns, int64_t first_column, int64_t right)
{
    uint64_t bits = 0;
    for (int64_t start = -first_column; start < 64; start += columns)
        bits |= low_bits(start + columns - (right > 0 ? right : 0)) & ~low_bits(start - (right < 0 ? right : 0));
    return bits;
}

/* Only the words that have just grown are looked at, so a winding path costs no more than its length. */
mrt_word mrt_set_flood(int64_t rows, int64_t columns, mrt_word from, mrt_word through, const int64_t *steps, int64_t count)
{
    board on = {rows, columns};
    mrt_word set = mrt_set_and(rows, columns, from, through), unspread = mrt_set_and(rows, columns, from, through);
    mrt_word queued = mrt_set_allocate(rows, columns);
    uint64_t *reached = bits_of(set), *fresh = bits_of(unspread), *queue = bits_of(queued);
    int64_t words = words_of(on), head = 0, waiting = 0;
    for (int64_t k = 0; k < words; k++)
        if (fresh[k])
            queue[waiting++] = (uint64_t)k;
    while (waiting > 0) {
        int64_t k = (int64_t)queue[head], first_column = 64 * k % columns;
        uint64_t spreading = fresh[k];
        fresh[k] = 0;
        head = head + 1 == words ? 0 : head + 1;
        waiting--;
        for (const int64_t *step = steps; step < steps + count; step += 2) {
            if (always_leaves(on, step[0], step[1]))
                continue;
            uint64_t moving = step[1] ? spreading & staying(columns, first_column, step[1]) : spreading;
            int64_t distance = step[0] * columns + step[1], to = k + word_number(distance), part = distance & 63;
            uint64_t halves[] = {moving << part, moving >> 1 >> (63 - part)};
            for (int half = 0; half < 2; half++, to++) {
                uint64_t new = to < 0 || to >= words ? 0 : halves[half] & bits_of(through)[to] & ~reached[to];
                if (!new)
                    continue;
                if (!fresh[to])
                    queue[(head + waiting++) % words] = (uint64_t)to;
                fresh[to] |= new;
                reached[to] |= new;
            }
        }
    }
    mrt_release(unspread);
    mrt_release(queued);
    return set;
}

/* Each byte holds the number of its own bits. */
static uint64_t byte_counts(uint64_t word)
{
    word -= word >> 1 & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + (word >> 2 & UINT64_C(0x3333333333333333));
    return (word + (word >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
}

#define EACH_BYTE UINT64_C(0x0101010101010101)

static int64_t count_ones(uint64_t word) { return (int64_t)(byte_counts(word) * EACH_BYTE >> 56); }

/* Each byte is 1 if it is not 0, for bytes of at most 128. */
static uint64_t nonzero_bytes(uint64_t bytes) { return (bytes + 0x7f * EACH_BYTE) >> 7 & EACH_BYTE; }

/* Each of eight bits as the byte 0 or 1. */
static uint64_t spread(uint64_t bits) { return nonzero_bytes((bits & 255) * EACH_BYTE & UINT64_C(0x8040201008040201)); }

/* How many bytes are at most `n`, for bytes and an `n` below 128. */
static uint64_t bytes_at_most(uint64_t bytes, uint64_t n)
{
    return ((((n | 128) * EACH_BYTE - bytes) >> 7 & EACH_BYTE) * EACH_BYTE) >> 56;
}

/* Running totals find the byte and then the bit, with no branch to mispredict. */
int64_t mrt_nth_bit(uint64_t word, int64_t n)
{
    uint64_t totals = byte_counts(word) * EACH_BYTE, start = 8 * bytes_at_most(totals, (uint64_t)n & 63) & 63;
    uint64_t rest = ((uint64_t)n - (totals << 8 >> start & 255)) & 63;
    return (int64_t)(start + bytes_at_most(spread(word >> start) * EACH_BYTE, rest)) & 63;
}

int64_t mrt_set_count(int64_t rows, int64_t columns, mrt_word set)
{
    int64_t count = 0;
    for (int64_t k = 0; k < words_of((board){rows, columns}); k++)
        count += count_ones(bits_of(set)[k]);
    return count;
}

int64_t mrt_set_is_empty(int64_t rows, int64_t columns, mrt_word set)
{
    for (int64_t k = 0; k < words_of((board){rows, columns}); k++)
        if (bits_of(set)[k])
            return false;
    return true;
}

int64_t mrt_set_equal(int64_t rows, int64_t columns, mrt_word left, mrt_word right)
{
    size_t bytes = (size_t)words_of((board){rows, columns}) * sizeof(uint64_t);
    return bytes == 0 || memcmp(bits_of(left), bits_of(right), bytes) == 0;
}

int64_t mrt_set_nth(int64_t rows, int64_t columns, mrt_word set, int64_t n)
{
    const uint64_t *bits = bits_of(set);
    int64_t k = 0;
    for (; k + 1 < words_of((board){rows, columns}) && n >= count_ones(bits[k]); k++)
        n -= count_ones(bits[k]);
    return 64 * k + mrt_nth_bit(bits[k], n);
}

void mrt_set_fill_bytes(uint8_t *cells, int64_t count, mrt_word set, int64_t content)
{
    const uint8_t *bits = (const uint8_t *)bits_of(set);
    int64_t index = 0;
    for (uint64_t eight; index + 8 <= count; index += 8) {
        uint64_t chosen = spread(bits[index / 8]) * 255;
        memcpy(&eight, cells + index, sizeof eight);
        eight = (eight & ~chosen) | ((uint8_t)content * EACH_BYTE & chosen);
        memcpy(cells + index, &eight, sizeof eight);
    }
    for (; index < count; index++)
        if (bits[index / 8] >> index % 8 & 1)
            cells[index] = (uint8_t)content;
}
