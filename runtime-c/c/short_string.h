/* Texts of up to seven bytes, worked on in a register.

   The short form of a text has twice its length in the low byte and its bytes above. It is the text's word too, unless
   the text is a number or a numbered literal. */
#ifndef MATREL_SHORT_STRING_H
#define MATREL_SHORT_STRING_H

#include "text.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "a short form is stored as its text");

typedef uint64_t mrt_short;

enum {
    MRT_LONGEST_SHORT = 7,
    /* The form of a text that has none. Its length makes every join that it is part of too long. */
    MRT_NOT_SHORT = 2 * (MRT_LONGEST_SHORT + 1),
    /* The words below this are the numbers up to 127 and the numbered literals. */
    MRT_SMALL_WORDS = 256,
    MRT_LITERAL_SLOT_BITS = 11,
};

extern mrt_short mrt_short_forms[MRT_SMALL_WORDS];

/* A sparse, open-addressed table of the words of the numbered literals that are short, with 0 for a vacancy. */
extern uint8_t mrt_literal_slots[1 << MRT_LITERAL_SLOT_BITS];

void mrt_load_short_forms(void);
mrt_short mrt_short_of_text(mrt_text text);
mrt_short mrt_short_of_int(int64_t number);

/* mrt_word_of_short for the forms that may be a number or a literal. */
mrt_word mrt_word_of_doubtful_short(mrt_short form);

static inline bool mrt_is_short(mrt_short form) { return (uint8_t)form < MRT_NOT_SHORT; }
static inline size_t mrt_short_length(mrt_short form) { return (uint8_t)form / 2; }
static inline uint64_t mrt_short_bytes(mrt_short form) { return form >> 8; }

/* Calls nothing, and so gives MRT_NOT_SHORT for every number that is not a small word. */
static inline mrt_short mrt_quick_short_form(mrt_word string)
{
    if ((uint64_t)string < MRT_SMALL_WORDS)
        return mrt_short_forms[string];
    return !(string & 1) && string & 15 ? (mrt_short)string : MRT_NOT_SHORT;
}

static inline mrt_short mrt_short_form(mrt_word string)
{
    bool is_large_number = (uint64_t)string >= MRT_SMALL_WORDS && string & 1;
    return is_large_number ? mrt_short_of_int(string >> 1) : mrt_quick_short_form(string);
}

static inline bool mrt_shorts_fit_together(mrt_short left, mrt_short right) { return mrt_is_short(left + right); }

static inline mrt_short mrt_short_join(mrt_short left, mrt_short right)
{
    return left + (uint8_t)right + ((right & ~UINT64_C(0xff)) << (4 * (uint8_t)left));
}

static inline size_t mrt_literal_slot(mrt_short form)
{
    return (size_t)(form * UINT64_C(0x9e3779b97f4a7c15) >> (64 - MRT_LITERAL_SLOT_BITS));
}

/* Whether the first `length` bytes of a chunk, from 1 to 8, may begin a number. It has no branch, because in texts such as
   "7c" and "Kd" none could be predicted. */
static inline bool mrt_may_spell_number(uint64_t bytes, size_t length)
{
    uint64_t not_digits = (bytes ^ UINT64_C(0x3030303030303000)) & UINT64_C(0xf0f0f0f0f0f0f000);
    return (not_digits << (-8 * length & 63) | !mrt_may_start_number((char)bytes)) == 0;
}

static inline mrt_word mrt_word_of_short(mrt_short form)
{
    if (mrt_may_spell_number(mrt_short_bytes(form), mrt_short_length(form)) || mrt_literal_slots[mrt_literal_slot(form)])
        return mrt_word_of_doubtful_short(form);
    return (mrt_word)form;
}

#endif
