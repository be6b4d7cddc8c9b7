/* `exp` and `log`, to within one unit in the last place. Maths libraries differ in that place, so the language fixes
   these steps and their order. */
#include <float.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "matrel_rt.h"

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023, REMEMBERED_COUNTS = 4096 };

/* ln 2 in two parts. The first ends in enough zero bits for its product with any exponent to be exact. */
static const double LN_2_HIGH = 0x1.62e42feep-1, LN_2_LOW = 0x1.a39ef35793c76p-33;

static double from_bits(uint64_t bits)
{
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static double power_of_two(int exponent) { return from_bits((uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS); }

static double cubic(double a, double b, double c, double d, double x) { return (a + b * x) + (c + d * x) * (x * x); }

/* With x = k ln 2 + r, this is 2^k (1 + r + r^2/2! + ... + r^14/14!). */
double mrt_exp(double x)
{
    if (isnan(x))
        return x;
    /* Past these the result is infinite, or zero, anyway. */
    x = x < -746 ? -746 : x > 710 ? 710 : x;
    double unrounded = x * M_LOG2E + 0.5;
    int k = (int)unrounded - ((int)unrounded > unrounded);
    double high = x - k * LN_2_HIGH, low = k * LN_2_LOW, r = high - low, r2 = r * r, r4 = r2 * r2;
    double early = cubic(1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, r);
    double middle = cubic(1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, r);
    double late = cubic(1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800, r);
    double series = (early + middle * r4) + (late + 1.0 / 87178291200 * r4) * (r4 * r4);
    double rounded = 1 + high, lost = (1 - rounded) + high;
    double near_one = rounded + (lost + (r * r * series - low));
    /* In two halves, as 2^k itself may be no float. */
    return near_one * power_of_two(k / 2) * power_of_two(k - k / 2);
}

/* With x = 2^k (1 + f) and s = f / (2 + f), this is k ln 2 + 2 (s + s^3/3 + ... + s^23/23). */
static double logarithm(double x)
{
    if (x <= 0)
        return x == 0 ? -INFINITY : NAN;
    if (!isfinite(x))
        return x;
    int scale = x < DBL_MIN ? 54 : 0;
    uint64_t bits;
    memcpy(&bits, &(double){x * power_of_two(scale)}, sizeof bits);
    uint64_t fraction = bits & ((UINT64_C(1) << FRACTION_BITS) - 1);
    double mantissa = from_bits(fraction | (uint64_t)EXPONENT_BIAS << FRACTION_BITS);
    int is_halved = mantissa > M_SQRT2, k = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS - scale + is_halved;
    double f = mantissa * power_of_two(-is_halved) - 1, s = f / (2 + f), s2 = s * s, s4 = s2 * s2, s8 = s4 * s4;
    double early = cubic(2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, s2);
    double middle = cubic(2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, s2);
    double late = (2.0 / 19 + 2.0 / 21 * s2) + 2.0 / 23 * s4;
    double series = ((early + middle * s8) + late * (s8 * s8)) * s2;
    double half_f_squared = 0.5 * f * f;
    return k * LN_2_HIGH + (f - (half_f_squared - (s * (half_f_squared + series) + k * LN_2_LOW)));
}

/* Most logarithms are of counts, and are asked for again. Threads that race to remember one store the same bits. */
double mrt_log(double x)
{
    static _Atomic double remembered[REMEMBERED_COUNTS];
    if (!(x > 1 && x < REMEMBERED_COUNTS) || (int)x != x)
        return logarithm(x);
    double result = atomic_load_explicit(&remembered[(int)x], memory_order_relaxed);
    if (result == 0)
        atomic_store_explicit(&remembered[(int)x], result = logarithm(x), memory_order_relaxed);
    return result;
}
