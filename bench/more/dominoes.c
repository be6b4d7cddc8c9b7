/* A clerk for double-twelve dominoes: writes each random tile as text, adds it to the train if it fits
   either way round, and keeps the pips as a string. A train leaves at five tiles. Input: the number of draws. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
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

/* Each put_ function writes a terminated string and returns its end. The loop avoids snprintf and atoi,
   which would take most of its time. */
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

static char *put_tile(char *out, const char *left, const char *right)
{
    *out++ = '[';
    out = put_text(out, left);
    *out++ = '|';
    out = put_text(out, right);
    return put_text(out, "]");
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
    int draws;
    if (scanf("%d", &draws) != 1)
        return 1;

    char train[40] = "", *train_end = train, last_train[40] = "";
    char open_end[4] = "12", last_drawn[8] = "", pips[8] = "0";
    int length = 0;
    long trains = 0, doubles = 0, repeats = 0, classics = 0;
    for (int draw = 1; draw <= draws; draw++) {
        char left[4], right[4], drawn[8], turned[8];
        put_number(left, random_in(0, 12));
        put_number(right, random_in(0, 12));
        put_tile(drawn, left, right);
        put_tile(turned, right, left);
        doubles += !strcmp(drawn, turned);
        repeats += !strcmp(drawn, last_drawn) || !strcmp(turned, last_drawn);
        memcpy(last_drawn, drawn, sizeof last_drawn);

        if (!strcmp(left, open_end) || !strcmp(right, open_end)) {
            if (!strcmp(left, open_end)) {
                train_end = put_text(train_end, drawn);
                memcpy(open_end, right, sizeof open_end);
            } else {
                train_end = put_text(train_end, turned);
                memcpy(open_end, left, sizeof open_end);
            }
            length++;
            classics += !strcmp(train, "[12|12]") || !strcmp(train, "[12|6][6|0]");
        } else {
            /* A tile that does not fit costs its two halves, read as one number. */
            char cost[8];
            put_text(put_text(cost, left), right);
            put_number(pips, (to_number(pips) + to_number(cost)) % 50000);
        }

        if (length == 5) {
            trains++;
            memcpy(last_train, train, sizeof last_train);
            train_end = train;
            put_text(open_end, "12");
            length = 0;
        }
        if (draw % 500000 == 0 || draw == draws)
            printf("draw %d: %s, pips %s\n", draw, last_train, pips);
    }
    printf("%ld trains, %ld doubles, %ld repeats, %ld classics\n", trains, doubles, repeats, classics);
    return 0;
}
