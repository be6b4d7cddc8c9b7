/* Score Four (beads on 4 x 4 pegs, four high): after six random moves each, counts the sequences of four more moves
   and those that win. Row = peg, column = height. Input: the number of openings. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static char pegs[16][4];
static long wins;

static uint64_t seed = 1;

/* MatrEL's `random lo hi`: SplitMix64. */
static int random_in(int lo, int hi)
{
    uint64_t z = seed += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    z ^= z >> 31;
    return lo + (int)((unsigned __int128)z * (uint64_t)(hi - lo + 1) >> 64);
}

static inline bool has(int x, int y, int z, char bead)
{
    if (x < 0 || x > 3 || y < 0 || y > 3 || z < 0 || z > 3)
        return false;
    return pegs[4 * x + y][z] == bead;
}

static inline bool line(int x, int y, int z, int dx, int dy, int dz, char bead)
{
    int ahead = 1;
    while (has(x + ahead * dx, y + ahead * dy, z + ahead * dz, bead))
        ahead++;
    int behind = 1;
    while (has(x - behind * dx, y - behind * dy, z - behind * dz, bead))
        behind++;
    return ahead + behind - 1 == 4;
}

/* The 13 directions are the numbers 14 to 26 read in base 3. */
static bool scores(int peg, int z, char bead)
{
    for (int d = 14; d <= 26; d++)
        if (line(peg / 4, peg % 4, z, d / 9 - 1, d / 3 % 3 - 1, d % 3 - 1, bead))
            return true;
    return false;
}

static int drop(int peg, char bead)
{
    int z = 0;
    while (pegs[peg][z])
        z++;
    pegs[peg][z] = bead;
    return z;
}

static long sequences(char mine, char yours, int left)
{
    long total = 0;
    for (int peg = 0; peg < 16; peg++) {
        if (!pegs[peg][3]) {
            int z = drop(peg, mine);
            if (scores(peg, z, mine)) {
                wins++;
                total++;
            } else if (left == 1) {
                total++;
            } else {
                total += sequences(yours, mine, left - 1);
            }
            pegs[peg][z] = 0;
        }
    }
    return total;
}

int main(void)
{
    int openings;
    if (scanf("%d", &openings) != 1)
        return 1;

    for (int opening = 1; opening <= openings; opening++) {
        memset(pegs, 0, sizeof pegs);
        for (int beads = 0; beads < 12;) {
            int peg = random_in(0, 15);
            if (pegs[peg][3])
                continue;
            drop(peg, beads % 2 == 0 ? 'L' : 'D');
            beads++;
        }
        wins = 0;
        long total = sequences('L', 'D', 4);
        printf("opening %d: %ld sequences, %ld wins\n", opening, total, wins);
    }
    return 0;
}
