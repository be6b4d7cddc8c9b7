/* A darts caller for two random players of 301: names each dart, joins a visit's darts into a call, and keeps
   the scores and last calls as text on a chalkboard. Input: the number of visits. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static char chalk[2][2][40]; /* a row for each player: what is left, and the last call */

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

static void put_dart(char *out, int ring, int bed)
{
    if (bed == 21) {
        put_text(out, "Bull");
        return;
    }
    if (ring == 3)
        *out++ = 'T';
    else if (ring == 2)
        *out++ = 'D';
    put_number(out, bed);
}

static int to_number(const char *text)
{
    int number = 0;
    while (*text)
        number = number * 10 + *text++ - '0';
    return number;
}

static void new_leg(void)
{
    put_number(chalk[0][0], 301);
    put_number(chalk[1][0], 301);
}

int main(void)
{
    int visits;
    if (scanf("%d", &visits) != 1)
        return 1;

    new_leg();
    long legs = 0, busts = 0, echoes = 0, shanghais = 0, tops_finishes = 0;
    for (int visit = 1; visit <= visits; visit++) {
        int player = 1 - visit % 2;
        int left = to_number(chalk[player][0]);
        char call[40] = "", *end = call, dart[8] = "";
        for (int thrown = 0; thrown < 3 && left > 0; thrown++) {
            int ring = random_in(1, 3);
            int bed = random_in(1, 21);
            left -= bed == 21 ? 50 : ring * bed;
            put_dart(dart, ring, bed);
            if (end != call)
                end = put_text(end, ", ");
            end = put_text(end, dart);
        }

        shanghais += !strcmp(call, "20, D20, T20");
        if (left < 0) {
            put_text(end, " - bust");
            busts++;
        } else if (left == 0) {
            char darts[40];
            strcpy(darts, call);
            put_text(put_text(call, "game shot with "), darts);
            legs++;
            tops_finishes += !strcmp(dart, "D20");
            new_leg();
        } else {
            put_number(put_text(end, " leaves "), left);
            put_number(chalk[player][0], left);
        }
        echoes += !strcmp(call, chalk[player][1]);
        memcpy(chalk[player][1], call, sizeof call);

        if (visit % 400000 == 0)
            printf("visit %d: %s (%s to %s)\n", visit, call, chalk[0][0], chalk[1][0]);
    }
    printf("%ld legs, %ld on double top, %ld busts, %ld shanghais, %ld calls repeated\n",
           legs, tops_finishes, busts, shanghais, echoes);
    return 0;
}
