#include "characters.h"

#include "../input.h"
#include "../output.h"
#include "../unicode.h"

/* Looks no further ahead than the first byte calls for, so that it waits for no input that it will not take. */
int64_t mrt_read_character(void)
{
    int lead = mrt_peek_byte(0);
    if (lead == MRT_END_OF_INPUT)
        return 0;
    size_t wanted = lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    char bytes[4] = {(char)lead};
    size_t count = 1;
    for (; count < wanted && (mrt_peek_byte(count) & 0xc0) == 0x80; count++)
        bytes[count] = (char)mrt_peek_byte(count);

    mrt_text rest = {bytes, count};
    uint32_t character = mrt_take_character(&rest);
    for (; count > rest.length; count--)
        mrt_read_byte();
    return character;
}

void mrt_write_character(int64_t character)
{
    bool is_surrogate = character >= 0xd800 && character <= 0xdfff;
    char bytes[4];
    mrt_write_bytes(bytes, mrt_encode_character(is_surrogate ? MRT_REPLACEMENT_CHARACTER : (uint32_t)character, bytes));
}
