/* A fruit machine that writes each spin as a line of text, pays by comparing lines, and prints numbered
   tickets for the wins. Input: the number of spins. */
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

static char *put_two_digits(char *out, int n)
{
    if (n < 10)
        *out++ = '0';
    return put_number(out, n);
}

static char *put_line(char *out, const char *a, const char *b, const char *c)
{
    out = put_text(out, a);
    *out++ = '|';
    out = put_text(out, b);
    *out++ = '|';
    return put_text(out, c);
}

static int to_number(const char *text)
{
    int number = 0;
    while (*text)
        number = number * 10 + *text++ - '0';
    return number;
}

static const char *reel(void)
{
    int stop = random_in(1, 10);
    return stop <= 4 ? "cherry" : stop <= 7 ? "plum" : stop <= 9 ? "bell" : "7";
}

static int prize(const char *line, const char *first)
{
    if (!strcmp(line, "7|7|7"))
        return 200;
    char triple[24];
    put_line(triple, first, first, first);
    if (!strcmp(line, triple))
        return 6;
    return !strcmp(line, "cherry|plum|bell") ? 9 : 0;
}

int main(void)
{
    int spins;
    if (scanf("%d", &spins) != 1)
        return 1;

    char last[24] = "", ticket[64] = "none";
    char streak[256] = "", *streak_end = streak; /* the prizes won in a row */
    long paid = 0, repeats = 0, hat_tricks = 0, serials = 0;
    for (int spin = 1; spin <= spins; spin++) {
        const char *first = reel();
        const char *second = reel();
        const char *third = reel();
        char line[24];
        put_line(line, first, second, third);
        repeats += !strcmp(line, last);
        memcpy(last, line, sizeof last);

        int coins = prize(line, first);
        if (coins == 0) {
            streak_end = streak;
        } else {
            paid += coins;
            *streak_end++ = '+';
            streak_end = put_number(streak_end, coins);
            hat_tricks += !strcmp(streak, "+6+6+6");
            char serial[16];
            char *end = put_two_digits(serial, spin / 60 % 24);
            end = put_two_digits(end, spin % 60);
            put_number(end, coins);
            end = put_text(ticket, "no. ");
            end = put_text(end, serial);
            end = put_text(end, ": ");
            end = put_text(end, line);
            end = put_text(end, " pays ");
            put_number(end, coins);
            serials = (serials + to_number(serial)) % 1000003;
        }
        if (spin % 1000000 == 0)
            printf("spin %d, last ticket %s\n", spin, ticket);
    }
    printf("%ld paid, %ld repeats, %ld hat tricks, serial check %ld\n", paid, repeats, hat_tricks, serials);
    return 0;
}
