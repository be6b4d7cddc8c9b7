/* The part of GMP's binary interface that decimals use. It is declared here so that the runtime builds where GMP is
   not installed: only linking a program that uses decimals needs it. */
#ifndef MATREL_GMP_API_H
#define MATREL_GMP_API_H

#include <stddef.h>

_Static_assert(sizeof(long) == 8, "a limb, and a small integer, must fit a long");

typedef struct {
    int allocated_limbs;
    int signed_limb_count;
    unsigned long *limbs;
} gmp_integer;

#define GMP_SYMBOL(name) __asm__("__gmp" name)

void gmp_set_memory_functions(void *(*allocate)(size_t), void *(*reallocate)(void *, size_t, size_t),
                              void (*deallocate)(void *, size_t)) GMP_SYMBOL("_set_memory_functions");

void gmp_init(gmp_integer *) GMP_SYMBOL("z_init");
/* Makes an integer that reads the caller's limbs, and needs no clearing. */
const gmp_integer *gmp_view(gmp_integer *, const unsigned long *limbs, long signed_count) GMP_SYMBOL("z_roinit_n");
void gmp_clear(gmp_integer *) GMP_SYMBOL("z_clear");

void gmp_subtract(gmp_integer *result, const gmp_integer *, const gmp_integer *) GMP_SYMBOL("z_sub");
void gmp_multiply(gmp_integer *result, const gmp_integer *, const gmp_integer *) GMP_SYMBOL("z_mul");
void gmp_divide_toward_zero(gmp_integer *result, const gmp_integer *, const gmp_integer *) GMP_SYMBOL("z_tdiv_q");
unsigned long gmp_remainder_magnitude(const gmp_integer *, unsigned long divisor) GMP_SYMBOL("z_tdiv_ui");
void gmp_power(gmp_integer *result, unsigned long base, unsigned long exponent) GMP_SYMBOL("z_ui_pow_ui");
/* Divides by the factor as often as that is exact, and returns how often. */
unsigned long gmp_remove(gmp_integer *result, const gmp_integer *, const gmp_integer *factor) GMP_SYMBOL("z_remove");

int gmp_fits_long(const gmp_integer *) GMP_SYMBOL("z_fits_slong_p");
long gmp_to_long(const gmp_integer *) GMP_SYMBOL("z_get_si");
int gmp_parse(gmp_integer *result, const char *text, int base) GMP_SYMBOL("z_set_str");
char *gmp_to_text(char *text, int base, const gmp_integer *) GMP_SYMBOL("z_get_str");
/* Exact, or one too many. */
size_t gmp_count_digits(const gmp_integer *, int base) GMP_SYMBOL("z_sizeinbase");

#endif
