/* Joins pieces in every combination, and compares each result with the word that its text must have. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "heap.h"
#include "text.h"

#define BYTES(text) {sizeof text - 1, text}

static const mrt_bytes literals[131] = {
    BYTES(""), BYTES("a"), BYTES("a-1"), BYTES("12"), BYTES("abcdefgha"), BYTES("\0a"), BYTES("-"), BYTES("007"),
    [128] = BYTES("a0"), BYTES("abcdefgh"), BYTES("4611686018427387904"),
};
enum { LITERAL_COUNT = sizeof literals / sizeof *literals };
const mrt_program mrt_the_program = {.literal_count = LITERAL_COUNT, .literals = literals, .source_name = "strings"};

static const mrt_bytes pieces[] = {
    BYTES(""), BYTES("a"), BYTES("-"), BYTES("+"), BYTES(" "), BYTES("0"), BYTES("1"), BYTES("7"), BYTES("-1"),
    BYTES(":"), BYTES("/"), BYTES("12"), BYTES("128"), BYTES("-999999"), BYTES("-1000000"), BYTES("9999999"),
    BYTES("10000000"), BYTES("é"), BYTES("\0"), BYTES("abcdéé"), BYTES("abcdeé"), BYTES("abcdefgh"),
    BYTES("461168601842738790"), BYTES("3"), BYTES("4"), BYTES("5"), BYTES("9223372036854775807"),
    BYTES("a string of more than thirty-two bytes"), BYTES("10"), BYTES("100"), BYTES("999"), BYTES("1000"),
    BYTES("999999999999999"),
};
enum { PIECE_COUNT = sizeof pieces / sizeof *pieces };

/* The table in matrel_rt.h, read plainly. MRT_HEAP_TAG stands for any heap word. */
static mrt_word expected_word(const char *text, size_t length)
{
    char shortest[32];
    long long number = strtoll(text, NULL, 10);
    if ((size_t)sprintf(shortest, "%lld", number) == length && memcmp(shortest, text, length) == 0 &&
        number >= -(1LL << 62) && number < 1LL << 62)
        return 2 * number + 1;
    int k = 0;
    while (k < LITERAL_COUNT && ((size_t)literals[k].length != length || memcmp(literals[k].bytes, text, length) != 0))
        k++;
    if (k < 128)
        return 2 * k;
    if (length <= 7 && text[0] != '\0') {
        uint64_t word = 2 * length;
        for (size_t i = 0; i < length; i++)
            word |= (uint64_t)(unsigned char)text[i] << 8 * (i + 1);
        return (mrt_word)word;
    }
    return k < LITERAL_COUNT ? 256 + 16 * (k - 128) : (mrt_word)MRT_HEAP_TAG;
}

static int64_t check_count;

/* Takes over the word. */
static void check(mrt_word word, const char *text, size_t length)
{
    mrt_text_space space;
    mrt_text read_back = mrt_text_of(word, &space);
    mrt_word direct = mrt_string_of_text((mrt_text){text, length});
    if ((MRT_IS_HEAP(word) ? (mrt_word)MRT_HEAP_TAG : word) != expected_word(text, length) ||
        (MRT_IS_HEAP(word) ? !MRT_IS_HEAP(direct) || !mrt_same_string(word, direct) : word != direct) ||
        read_back.length != length || memcmp(read_back.bytes, text, length) != 0)
        mrt_fail(1, 1, "\"%s\" has the word %d", (const int64_t[]){direct, word});
    mrt_release(word);
    mrt_release(direct);
    check_count++;
}

static mrt_word join2(mrt_word left, mrt_word right) { return mrt_join((const mrt_word[]){left, right}, 2); }

static void release_loose(mrt_loose string)
{
    if (string & 64 && --((mrt_object *)(uintptr_t)(string >> 8))->references == 0)
        mrt_loose_free(string);
}

static void check_loosely(const mrt_word *parts, const char *text, size_t length)
{
    mrt_loose loose[] = {mrt_loosen(parts[0]), mrt_loosen(parts[1]), mrt_loosen(parts[2])};
    mrt_loose at_once = mrt_loose_join(loose, 3, false);
    mrt_loose appended = mrt_loose_join((const mrt_loose[]){mrt_loose_join(loose, 2, true), loose[2]}, 2, true);
    bool is_last_part_alone = parts[0] == 0 && parts[1] == 0;
    if (!mrt_same_text(at_once, appended) || mrt_same_text(at_once, loose[2]) != is_last_part_alone)
        mrt_fail(1, 1, "\"%l\" and \"%l\" compare wrongly", (const int64_t[]){(int64_t)at_once, (int64_t)appended});
    check(mrt_tighten(appended), text, length);
    release_loose(at_once);
    release_loose(appended);
    release_loose(loose[1]);
    release_loose(loose[2]);
}

static void check_combination(int combination)
{
    char text[128] = {0};
    size_t length = 0;
    mrt_word parts[3];
    for (int i = 0; i < 3; i++, combination /= PIECE_COUNT) {
        mrt_bytes piece = pieces[combination % PIECE_COUNT];
        parts[i] = mrt_string_of_text((mrt_text){piece.bytes, (size_t)piece.length});
        memcpy(text + length, piece.bytes, (size_t)piece.length);
        length += (size_t)piece.length;
    }
    mrt_word first_two = join2(parts[0], parts[1]);
    check(join2(first_two, parts[2]), text, length);
    check(mrt_join(parts, 3), text, length);
    check_loosely(parts, text, length);
    /* Some of these have another owner, and some become a literal or a number. */
    check(MRT_IS_HEAP(first_two) ? mrt_join_onto((const mrt_word[]){first_two, parts[2]}, 2) : mrt_join(parts, 3), text,
          length);
    mrt_release(first_two);
    for (int i = 0; i < 3; i++)
        mrt_release(parts[i]);
}

static void check_numbers(void)
{
    enum { COUNT = 30000 };
    static mrt_word kept[COUNT];
    char text[64];
    mrt_word label = mrt_string_of_text((mrt_text){"number ", 7});
    for (int i = 0; i < COUNT; i++) {
        int number = i * 401 - 1000500;
        size_t length = (size_t)sprintf(text, "%d", number);
        mrt_loose loose = mrt_loose_of_int(number);
        check(join2(0, mrt_string_of_int(number)), text, length);
        check(mrt_tighten(loose), text, length);
        release_loose(loose);
        kept[i] = join2(label, mrt_string_of_int(i));
    }
    for (int i = 0; i < COUNT; i++)
        check(kept[i], text, (size_t)sprintf(text, "number %d", i));
}

int64_t mrt_main(void)
{
    for (int combination = 0; combination < PIECE_COUNT * PIECE_COUNT * PIECE_COUNT; combination++)
        check_combination(combination);
    check_numbers();
    mrt_write_int(check_count);
    return 0;
}
