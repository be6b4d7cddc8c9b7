/* Pig, the dice game, with a commentator: each game builds one long transcript, and the transcript
   of the closest game is kept. Input: the number of games. */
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

static char transcript[16384], *transcript_end;

static void say(const char *words)
{
    transcript_end = put_text(transcript_end, words);
    transcript_end = put_text(transcript_end, "\n");
}

static int take_turn(const char *name, int score, int limit)
{
    char rolls[48] = "", *rolls_end = rolls, words[112], *end;
    int pot = 0;
    while (pot < limit && score + pot < 100) {
        int die = random_in(1, 6);
        if (rolls[0])
            rolls_end = put_text(rolls_end, ", ");
        rolls_end = put_number(rolls_end, die);
        if (die == 1) {
            end = put_text(words, name);
            end = put_text(end, " rolls ");
            end = put_text(end, rolls);
            end = put_text(end, " and stays on ");
            end = put_number(end, score);
            put_text(end, ".");
            say(words);
            return score;
        }
        pot += die;
    }
    end = put_text(words, name);
    end = put_text(end, " rolls ");
    end = put_text(end, rolls);
    end = put_text(end, ", banks ");
    end = put_number(end, pot);
    end = put_text(end, " and has ");
    end = put_number(end, score + pot);
    put_text(end, ".");
    say(words);
    return score + pot;
}

int main(void)
{
    int games;
    if (scanf("%d", &games) != 1)
        return 1;

    static char closest[16384];
    int closest_score = -1, careful_wins = 0;
    for (int game = 1; game <= games; game++) {
        transcript_end = put_text(transcript, "Game ");
        transcript_end = put_number(transcript_end, game);
        transcript_end = put_text(transcript_end, "\n");
        int careful = 0, bold = 0;
        while (careful < 100 && bold < 100) {
            careful = take_turn("Prudence", careful, 15);
            if (careful < 100)
                bold = take_turn("Max", bold, 25);
        }
        int loser = careful;
        if (careful >= 100) {
            careful_wins++;
            loser = bold;
        }
        char words[32], *end = put_text(words, "It ends ");
        end = put_number(end, careful);
        end = put_text(end, " to ");
        end = put_number(end, bold);
        put_text(end, ".");
        say(words);
        if (loser >= closest_score) {
            closest_score = loser;
            strcpy(closest, transcript);
        }
        if (game % 40000 == 0)
            puts(transcript);
    }
    printf("The closest: %s\n", closest);
    printf("Prudence wins %d of %d\n", careful_wins, games);
    return 0;
}
