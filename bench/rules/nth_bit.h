/* The bit of the set that has n others below it. */
INLINE u64 nth_bit(u64 set, unsigned n)
{
#ifdef __BMI2__
    return _pdep_u64((u64)1 << n, set);
#else
    /* Running counts in the bytes of a word find the byte, and then the bit within it. */
    const u64 ones = 0x0101010101010101;
    u64 sums = set - (set >> 1 & 0x55 * ones);
    sums = (sums & 0x33 * ones) + (sums >> 2 & 0x33 * ones);
    sums = ((sums + (sums >> 4)) & 0x0f * ones) * ones;
    unsigned skip = 8 * (((((n | 0x80) * ones - sums) >> 7 & ones) * ones) >> 56);
    n -= sums << 8 >> skip & 0xff;
    sums = (((((set >> skip & 0xff) * ones & 0x8040201008040201) + 0x7f * ones) >> 7) & ones) * ones;
    return (u64)1 << (skip + (((((n | 0x80) * ones - sums) >> 7 & ones) * ones) >> 56));
#endif
}
