/* A tennis umpire for random rallies: calls the score after each point, writes the calls of a game on a card,
   and keeps the total of the serve speeds as a string. Input: the number of points. */
#include <stdbool.h>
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

static char *put_word(char *out, int points)
{
    if (points == 0)
        return put_text(out, "love");
    if (points == 3)
        return put_text(out, "40");
    return put_number(out, points * 15);
}

static char *put_call(char *out, int server, int receiver)
{
    if (server >= 4 && server - receiver >= 2)
        return put_text(out, "game");
    if (receiver >= 4 && receiver - server >= 2)
        return put_text(out, "break");
    if (server >= 3 && server == receiver)
        return put_text(out, "deuce");
    if (server >= 4 && server > receiver)
        return put_text(out, "ad in");
    if (receiver >= 4)
        return put_text(out, "ad out");
    out = put_word(out, server);
    if (server == receiver)
        return put_text(out, "-all");
    *out++ = '-';
    return put_word(out, receiver);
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
    int points;
    if (scanf("%d", &points) != 1)
        return 1;

    char card[80] = "", *card_end = card, last_card[80] = "", total[12] = "0";
    int server = 0, receiver = 0;
    long deuces = 0, love_games = 0, repeats = 0;
    for (int point = 1; point <= points; point++) {
        if (random_in(1, 5) <= 3)
            server++;
        else
            receiver++;
        char call[32];
        put_call(call, server, receiver);
        deuces += !strcmp(call, "deuce");
        if (server + receiver <= 8) {
            *card_end++ = ' ';
            card_end = put_text(card_end, call);
        }

        put_number(total, (to_number(total) + random_in(120, 230)) % 1000000);

        if (!strcmp(call, "game") || !strcmp(call, "break")) {
            love_games += !strcmp(card, " 15-love 30-love 40-love game");
            repeats += !strcmp(card, last_card);
            memcpy(last_card, card, sizeof last_card);
            card_end = card;
            server = receiver = 0;
        }
        if (point % 500000 == 0 || point == points)
            printf("point %d:%s, total %s\n", point, last_card, total);
    }
    printf("%ld deuces, %ld love games, %ld repeated cards\n", deuces, love_games, repeats);
    return 0;
}
