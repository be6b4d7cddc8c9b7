#include "short_string.h"

#include <string.h>

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

mrt_short mrt_short_forms[MRT_SMALL_WORDS];
uint8_t mrt_literal_slots[1 << MRT_LITERAL_SLOT_BITS];

static mrt_short short_of_bytes(uint64_t bytes, size_t length) { return bytes << 8 | 2 * length; }

mrt_short mrt_short_of_text(mrt_text text)
{
    if (text.length == 0)
        return 0;
    if (text.length > MRT_LONGEST_SHORT || text.bytes[0] == '\0')
        return MRT_NOT_SHORT;
    uint64_t bytes = 0;
    memcpy(&bytes, text.bytes, text.length);
    return short_of_bytes(bytes, text.length);
}

/* The eight decimal digits of a number, a byte each and the leading one lowest. Each step splits every lane in two,
   dividing by a multiplication and a shift. */
static uint64_t spread_digits(uint32_t number)
{
    uint64_t fours = number / 10000 | (uint64_t)(number % 10000) << 32;
    uint64_t hundreds = fours * 5243 >> 19 & UINT64_C(0x0000007f0000007f);
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000f000f000f000f);
    return tens | (twos - tens * 10) << 8;
}

/* The reverse of spread_digits. */
static int64_t gather_digits(uint64_t digits)
{
    uint64_t twos = (digits * 10 + (digits >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    uint64_t fours = (twos * 100 + (twos >> 16)) & UINT64_C(0x0000ffff0000ffff);
    return (uint32_t)(fours * 10000 + (fours >> 32));
}

static mrt_short short_of_magnitude(uint32_t magnitude)
{
    uint64_t digits = spread_digits(magnitude);
    /* The last digit stays even when it is 0. */
    size_t leading_zeros = (size_t)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8;
    return short_of_bytes((digits | EACH_BYTE('0')) >> 8 * leading_zeros, 8 - leading_zeros);
}

mrt_short mrt_short_of_int(int64_t number)
{
    if (number >= 0 && number <= 9999999)
        return short_of_magnitude((uint32_t)number);
    if (number < 0 && number >= -999999)
        return mrt_short_join(short_of_bytes('-', 1), short_of_magnitude((uint32_t)-number));
    return MRT_NOT_SHORT;
}

/* Whether the form is the shortest decimal form of a number. */
static bool short_as_int(mrt_short form, int64_t *number)
{
    uint64_t bytes = mrt_short_bytes(form);
    size_t length = mrt_short_length(form);
    bool is_negative = (uint8_t)bytes == '-';
    if (is_negative) {
        bytes >>= 8;
        length--;
    }
    if (length == 0 || ((uint8_t)bytes == '0' && (length > 1 || is_negative)))
        return false;
    uint64_t digits = (bytes ^ EACH_BYTE('0')) << 8 * (8 - length);
    bool has_other_bytes = (digits | (digits + EACH_BYTE(6))) & EACH_BYTE(0xf0);
    *number = is_negative ? -gather_digits(digits) : gather_digits(digits);
    return !has_other_bytes;
}

/* The slot of the literal with this form, or else the vacancy where it belongs. */
static uint8_t *find_literal_slot(mrt_short form)
{
    size_t slot = mrt_literal_slot(form);
    while (mrt_literal_slots[slot] && mrt_short_forms[mrt_literal_slots[slot]] != form)
        slot = (slot + 1) % sizeof mrt_literal_slots;
    return &mrt_literal_slots[slot];
}

mrt_word mrt_word_of_doubtful_short(mrt_short form)
{
    int64_t number;
    if (short_as_int(form, &number))
        return 2 * number + 1;
    uint8_t literal = *find_literal_slot(form);
    return literal ? literal : (mrt_word)form;
}

void mrt_load_short_forms(void)
{
    for (int number = 0; number < MRT_SMALL_WORDS / 2; number++)
        mrt_short_forms[2 * number + 1] = mrt_short_of_int(number);

    for (int k = 1; k < MRT_SMALL_WORDS / 2 && k < mrt_the_program.literal_count; k++) {
        const mrt_bytes *literal = &mrt_the_program.literals[k];
        mrt_short form = mrt_short_of_text((mrt_text){literal->bytes, (size_t)literal->length});
        mrt_short_forms[2 * k] = form;
        int64_t number;
        if (form != 0 && mrt_is_short(form) && !short_as_int(form, &number) && !*find_literal_slot(form))
            *find_literal_slot(form) = (uint8_t)(2 * k);
    }
}
