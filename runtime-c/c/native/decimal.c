#include "decimal.h"

#include <stdlib.h>
#include <string.h>

#include "../heap.h"
#include "../output.h"
#include "gmp_api.h"

/* GMP aborts on an integer that it cannot count the limbs of, so memory runs out well before that. */
#define MOST_LIMBS (INT64_C(1) << 28)
#define MOST_PLACES UINT32_MAX
#define SMALL_BOUND (INT64_C(1) << 62)

/* digits / 10^places, with no zero at the end of the places. */
typedef struct {
    mrt_object header;
    gmp_integer digits;
    uint64_t places;
} decimal;

/* Room to see a small integer as a decimal. */
typedef struct {
    decimal number;
    unsigned long limb;
} decimal_space;

static void *allocate(size_t size) { return mrt_allocate(size); }
static void *reallocate(void *block, size_t size, size_t new_size) { return mrt_reallocate(block, size, new_size); }
static void deallocate(void *block, size_t size) { mrt_deallocate(block, size); }

/* GMP's own allocator aborts when memory runs out. */
__attribute__((constructor)) static void share_the_heap(void)
{
    gmp_set_memory_functions(allocate, reallocate, deallocate);
}

static void destroy(mrt_object *object)
{
    gmp_clear(&((decimal *)object)->digits);
    mrt_deallocate(object, sizeof(decimal));
}

static const decimal *decimal_of(mrt_word word, decimal_space *space)
{
    if (MRT_IS_HEAP(word))
        return MRT_ADDRESS(word);
    long small = word >> 1;
    space->limb = (unsigned long)labs(small);
    space->number.places = 0;
    gmp_view(&space->number.digits, &space->limb, (small > 0) - (small < 0));
    return &space->number;
}

static void multiply(gmp_integer *result, const gmp_integer *left, const gmp_integer *right)
{
    if (labs(left->signed_limb_count) + labs(right->signed_limb_count) > MOST_LIMBS)
        mrt_out_of_memory();
    gmp_multiply(result, left, right);
}

/* Multiplies or divides by 10^zeros. */
static void shift(void (*operation)(gmp_integer *, const gmp_integer *, const gmp_integer *), gmp_integer *result,
                  const gmp_integer *digits, uint64_t zeros)
{
    gmp_integer power;
    gmp_init(&power);
    gmp_power(&power, 10, digits->signed_limb_count == 0 ? 0 : zeros);
    operation(result, digits, &power);
    gmp_clear(&power);
}

/* Returns the places that are left. */
static uint64_t drop_final_zeros(gmp_integer *digits, uint64_t places)
{
    if (places == 0 || digits->signed_limb_count == 0)
        return 0;
    if (gmp_remainder_magnitude(digits, 10) != 0)
        return places;
    gmp_integer ten;
    uint64_t zeros = gmp_remove(digits, digits, gmp_view(&ten, &(const unsigned long){10}, 1));
    if (zeros <= places)
        return places - zeros;
    shift(multiply, digits, digits, zeros - places);
    return 0;
}

/* Takes over the digits. */
static mrt_word word_of(gmp_integer *digits, uint64_t places)
{
    if (places > MOST_PLACES)
        mrt_out_of_memory();
    places = drop_final_zeros(digits, places);
    long whole = places == 0 && gmp_fits_long(digits) ? gmp_to_long(digits) : SMALL_BOUND;
    if (-SMALL_BOUND <= whole && whole < SMALL_BOUND) {
        gmp_clear(digits);
        return 2 * whole + 1;
    }
    decimal *number = mrt_allocate(sizeof *number);
    *number = (decimal){{1, destroy}, *digits, places};
    return mrt_word_of_object(number);
}

mrt_word mrt_decimal_of_text(mrt_text text)
{
    const char *point = memchr(text.bytes, '.', text.length);
    size_t whole = point ? (size_t)(point - text.bytes) : text.length;
    size_t places = point ? text.length - whole - 1 : 0;

    char *without_point = mrt_allocate(text.length + 1);
    memcpy(without_point, text.bytes, whole);
    memcpy(without_point + whole, text.bytes + text.length - places, places);
    without_point[whole + places] = '\0';
    gmp_integer digits;
    gmp_init(&digits);
    gmp_parse(&digits, without_point, 10);
    mrt_deallocate(without_point, text.length + 1);
    return word_of(&digits, places);
}

mrt_word mrt_decimal_parse(mrt_word string) { return mrt_decimal_of_text(mrt_text_of(string, &(mrt_text_space){0})); }

mrt_word mrt_decimal_sub(mrt_word left_word, mrt_word right_word)
{
    decimal_space spaces[2];
    const decimal *left = decimal_of(left_word, &spaces[0]), *right = decimal_of(right_word, &spaces[1]);
    gmp_integer digits;
    gmp_init(&digits);
    if (left->places < right->places) {
        shift(multiply, &digits, &left->digits, right->places - left->places);
        gmp_subtract(&digits, &digits, &right->digits);
    } else if (left->places > right->places) {
        shift(multiply, &digits, &right->digits, left->places - right->places);
        gmp_subtract(&digits, &left->digits, &digits);
    } else {
        gmp_subtract(&digits, &left->digits, &right->digits);
    }
    return word_of(&digits, left->places > right->places ? left->places : right->places);
}

mrt_word mrt_decimal_mul(mrt_word left_word, mrt_word right_word)
{
    decimal_space spaces[2];
    const decimal *left = decimal_of(left_word, &spaces[0]), *right = decimal_of(right_word, &spaces[1]);
    gmp_integer digits;
    gmp_init(&digits);
    multiply(&digits, &left->digits, &right->digits);
    return word_of(&digits, left->places + right->places);
}

int64_t mrt_decimal_is_positive(mrt_word word)
{
    decimal_space space;
    return decimal_of(word, &space)->digits.signed_limb_count > 0;
}

int64_t mrt_decimal_rem(mrt_word word, int64_t divisor)
{
    decimal_space space;
    const decimal *number = decimal_of(word, &space);
    if (number->places >= gmp_count_digits(&number->digits, 10))
        return 0;
    gmp_integer whole;
    gmp_init(&whole);
    shift(gmp_divide_toward_zero, &whole, &number->digits, number->places);
    int64_t remainder = (int64_t)gmp_remainder_magnitude(&whole, (unsigned long)divisor);
    gmp_clear(&whole);
    return number->digits.signed_limb_count < 0 ? -remainder : remainder;
}

static void write_digits(const char *digits, size_t places)
{
    size_t length = strlen(digits);
    size_t whole = length > places ? length - places : 0;
    mrt_write_bytes(whole > 0 ? digits : "0", whole > 0 ? whole : 1);
    if (places > 0) {
        mrt_write_text(".");
        mrt_write_repeated('0', (int64_t)(places - (length - whole)));
        mrt_write_text(digits + whole);
    }
}

void mrt_decimal_write(mrt_word word)
{
    if (!MRT_IS_HEAP(word)) {
        mrt_write_int(word >> 1);
        return;
    }
    const decimal *number = MRT_ADDRESS(word);
    size_t size = gmp_count_digits(&number->digits, 10) + sizeof "-";
    char *text = gmp_to_text(mrt_allocate(size), 10, &number->digits);
    size_t sign = text[0] == '-';
    mrt_write_bytes(text, sign);
    write_digits(text + sign, number->places);
    mrt_deallocate(text, size);
}
