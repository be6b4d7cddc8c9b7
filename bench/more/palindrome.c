/* A dice game: three dice spell a number, which is added to its mirror image until it reads the same
   both ways. The longer chain wins the round. Input: the number of rounds. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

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

/* Each put_ function writes a terminated string and returns its end. */
static char *put_text(char *out, const char *text)
{
    while ((*out = *text++))
        out++;
    return out;
}

static char *put_number(char *out, unsigned number)
{
    char digits[10];
    int length = 0;
    do
        digits[length++] = '0' + number % 10;
    while (number /= 10);
    while (length)
        *out++ = digits[--length];
    *out = 0;
    return out;
}

static int to_number(const char *text)
{
    int number = 0;
    while (*text)
        number = number * 10 + *text++ - '0';
    return number;
}

static char *put_mirror(char *out, int n)
{
    if (n < 10)
        return put_number(out, n);
    return put_mirror(put_number(out, n % 10), n / 10);
}

static char chain[160]; /* the last turn, latest number first */

static int take_turn(void)
{
    char number[12], *end = number;
    for (int die = 1; die <= 3; die++)
        end = put_number(end, random_in(1, 9));
    put_text(chain, number);
    for (int steps = 0; steps < 8; steps++) {
        char back[12], longer[160];
        put_mirror(back, to_number(number));
        if (!strcmp(back, number))
            return steps;
        put_number(number, to_number(number) + to_number(back));
        end = put_text(longer, number);
        end = put_text(end, " from ");
        put_text(end, chain);
        strcpy(chain, longer);
    }
    return 0; /* bust */
}

int main(void)
{
    int rounds;
    if (scanf("%d", &rounds) != 1)
        return 1;

    int ann_wins = 0, bob_wins = 0, twins = 0;
    for (int round = 1; round <= rounds; round++) {
        int ann = take_turn();
        char ann_chain[160];
        strcpy(ann_chain, chain);
        int bob = take_turn();
        ann_wins += ann > bob;
        bob_wins += bob > ann;
        twins += !strcmp(ann_chain, chain);
        if (round % 25000 == 0)
            printf("round %d: Ann %s; Bob %s\n", round, ann_chain, chain);
    }
    printf("Ann wins %d, Bob wins %d, %d rounds with the same chain\n", ann_wins, bob_wins, twins);
    return 0;
}
