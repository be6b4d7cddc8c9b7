/* A counting game in Roman numerals, with Fizz and Buzz: four players take turns, and whoever says
   the wrong thing pays a forfeit. Input: the number of turns. */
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

static char *put_digit(char *out, int d, const char *one, const char *five, const char *ten)
{
    if (d == 9)
        return put_text(put_text(out, one), ten);
    if (d == 4)
        return put_text(put_text(out, one), five);
    *out = 0;
    if (d >= 5)
        out = put_text(out, five);
    for (int i = 0; i < d % 5; i++)
        out = put_text(out, one);
    return out;
}

static char *put_roman(char *out, int n)
{
    out = put_digit(out, n / 1000, "M", "", "");
    out = put_digit(out, n / 100 % 10, "C", "D", "M");
    out = put_digit(out, n / 10 % 10, "X", "L", "C");
    return put_digit(out, n % 10, "I", "V", "X");
}

static char *put_call(char *out, int n)
{
    char *end = out;
    if (n % 3 == 0)
        end = put_text(end, "Fizz");
    if (n % 5 == 0)
        end = put_text(end, "Buzz");
    return end == out ? put_roman(out, n) : end;
}

int main(void)
{
    int turns;
    if (scanf("%d", &turns) != 1)
        return 1;

    int number = 1, forfeits = 0, first_player = 0;
    char last_slip[64] = "none";
    for (int turn = 1; turn <= turns; turn++) {
        int player = (turn - 1) % 4 + 1;
        int mood = random_in(1, 20);
        char said[16], wanted[16];
        if (mood == 1)
            put_roman(said, number);
        else if (mood == 2)
            put_call(said, number + 1);
        else
            put_call(said, number);

        put_call(wanted, number);
        if (strcmp(said, wanted)) {
            forfeits++;
            first_player += player == 1;
            char *end = put_text(last_slip, "player ");
            end = put_number(end, player);
            end = put_text(end, " said ");
            end = put_text(end, said);
            end = put_text(end, " for ");
            put_text(end, wanted);
        }
        number = number % 3998 + 1;
        if (turn % 100000 == 0)
            printf("turn %d: %s; last slip: %s\n", turn, said, last_slip);
    }
    printf("%d forfeits, %d of them by player 1\n", forfeits, first_player);
    return 0;
}
