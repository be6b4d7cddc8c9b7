/* A whist diary: deals random tricks, writes each card and trick as text, spots repeats and famous leads, and keeps
   the tally of a hand as a string such as "7-6". Input: the number of hands. */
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

static void put_card(char *out, int rank, char suit)
{
    if (rank >= 11)
        *out++ = "JQKA"[rank - 11];
    else
        out = put_number(out, rank);
    *out++ = suit;
    *out = 0;
}

static int to_number(const char *text)
{
    int number = 0;
    while (*text)
        number = number * 10 + *text++ - '0';
    return number;
}

int main(void)
{
    int hands;
    if (scanf("%d", &hands) != 1)
        return 1;

    long misdeals = 0, same_leads = 0, royals = 0, close_hands = 0, checksum = 0;
    char last_lead[4] = "";
    for (int hand = 1; hand <= hands; hand++) {
        char trumps = "cdhs"[random_in(0, 3)];
        char trick[24] = "";
        int ours = 0;
        for (int t = 0; t < 13; t++) {
            char suit = "cdhs"[random_in(0, 3)];
            char lead[4] = "", *trick_end = trick;
            int best = 0, winner = 0;
            for (int seat = 1; seat <= 4; seat++) {
                int rank = random_in(2, 14);
                char played = seat > 1 && random_in(1, 5) == 1 ? trumps : suit;
                char card[4];
                put_card(card, rank, played);
                if (seat == 1) {
                    memcpy(lead, card, sizeof lead);
                } else {
                    misdeals += !strcmp(card, lead);
                    trick_end = put_text(trick_end, ", ");
                }
                trick_end = put_text(trick_end, card);
                if (played == trumps)
                    rank += 20;
                if (rank > best) {
                    best = rank;
                    winner = seat;
                }
            }
            ours += winner % 2 == 1;
            same_leads += !strcmp(lead, last_lead);
            royals += !strcmp(trick, "As, Ks, Qs, Js") || !strcmp(trick, "10h, Jh, Qh, Kh");
            memcpy(last_lead, lead, sizeof last_lead);
        }
        int theirs = 13 - ours;
        char tally[24], code[24];
        put_number(put_text(put_number(tally, ours), "-"), theirs);
        close_hands += !strcmp(tally, "7-6") || !strcmp(tally, "6-7");
        put_number(put_number(code, ours), theirs);
        checksum = (checksum * 7 + to_number(code)) % 1000003;
        if (hand % 25000 == 0)
            printf("hand %d: %s, trumps %c, last trick %s\n", hand, tally, trumps, trick);
    }
    printf("%ld misdeals, %ld repeated leads, %ld royal tricks, %ld close hands, checksum %ld\n",
           misdeals, same_leads, royals, close_hands, checksum);
    return 0;
}
