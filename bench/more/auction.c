/* A clerk for random bridge auctions: writes each bid as text, keeps the record of the auction and a running
   total as strings, and looks out for well-known sequences. Input: the number of auctions. */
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

/* Bids are ranked from 0, for 1C, to 34, for 7NT. */
static char *put_bid(char *out, int rank)
{
    static const char *const strains[] = {"C", "D", "H", "S", "NT"};
    return put_text(put_number(out, rank / 5 + 1), strains[rank % 5]);
}

int main(void)
{
    int auctions;
    if (scanf("%d", &auctions) != 1)
        return 1;

    char total[12] = "0", last_result[16] = "";
    long staymans = 0, games = 0, echoes = 0;
    for (int deal = 1; deal <= auctions; deal++) {
        char contract[8], record[160], result[16];
        int rank = random_in(0, 5);
        put_bid(contract, rank);
        char *end = put_text(record, contract);
        while (rank <= 30 && random_in(1, 4) > 1) {
            rank += random_in(1, 4);
            put_bid(contract, rank);
            *end++ = '-';
            end = put_text(end, contract);
            staymans += !strcmp(record, "1NT-2C");
        }
        games += !strcmp(contract, "3NT") || !strcmp(contract, "4H") || !strcmp(contract, "4S");

        int tricks = random_in(6, 13);
        put_number(put_text(put_text(result, contract), "/"), tricks);
        echoes += !strcmp(result, last_result);
        memcpy(last_result, result, sizeof last_result);

        put_number(total, (to_number(total) + 10 * tricks + rank) % 1000000);
        if (deal % 200000 == 0)
            printf("deal %d: %s, %s, total %s\n", deal, record, result, total);
    }
    printf("%ld Staymans, %ld game contracts, %ld echoes, total %s\n", staymans, games, echoes, total);
    return 0;
}
