/* A small text adventure played by a monkey: it types random two-word commands, and the game matches
   each against those it knows and replies. Input: the number of commands. */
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

static char room[16] = "hall", carried[16];
static int victories;

static const char *pick(const char *a, const char *b, const char *c, const char *d)
{
    int n = random_in(1, 4);
    return n == 1 ? a : n == 2 ? b : n == 3 ? c : d;
}

static char *put_walk(char *out, const char *place)
{
    if (!strcmp(place, room)) {
        out = put_text(out, "You are already in the ");
        return put_text(put_text(out, room), ".");
    }
    put_text(room, place);
    out = put_text(out, "You enter the ");
    out = put_text(out, room);
    if (carried[0]) {
        out = put_text(out, " with the ");
        out = put_text(out, carried);
    }
    return put_text(out, ".");
}

static char *put_reply(char *out, const char *command)
{
    if (!strcmp(command, "go north"))
        return put_walk(out, "armoury");
    if (!strcmp(command, "go south"))
        return put_walk(out, "hall");
    if (!strcmp(command, "go down") && !strcmp(room, "hall"))
        return put_walk(out, "dungeon");
    if (!strcmp(command, "take rusty sword") && !strcmp(room, "armoury")) {
        put_text(carried, "rusty sword");
        return put_text(out, "Taken.");
    }
    char known[24];
    put_text(put_text(known, "drop "), carried);
    if (!strcmp(command, known)) {
        carried[0] = 0;
        return put_text(out, "Dropped.");
    }
    put_text(put_text(known, "swing "), carried);
    if (!strcmp(command, known) && !strcmp(room, "dungeon")) {
        victories++;
        return put_walk(put_text(out, "The troll flees. "), "hall");
    }
    out = put_text(out, "You cannot ");
    out = put_text(out, command);
    out = put_text(out, " in the ");
    out = put_text(out, room);
    return put_text(out, ".");
}

int main(void)
{
    int commands;
    if (scanf("%d", &commands) != 1)
        return 1;

    char last_reply[64] = "";
    int echoes = 0, taken = 0;
    for (int turn = 1; turn <= commands; turn++) {
        const char *verb = pick("go", "take", "drop", "swing"), *noun;
        if (!strcmp(verb, "go"))
            noun = pick("north", "south", "up", "down");
        else
            noun = pick("rusty sword", "lantern", "brass key", "rope");
        char command[24], reply[64], *end = put_text(command, verb);
        *end++ = ' ';
        put_text(end, noun);
        put_reply(reply, command);
        echoes += !strcmp(reply, last_reply);
        taken += !strcmp(reply, "Taken.");
        memcpy(last_reply, reply, sizeof last_reply);
        if (turn % 100000 == 0)
            printf("> %s %s\n%s\n", verb, noun, reply);
    }
    printf("%d victories, the sword taken %d times, %d replies repeated\n", victories, taken, echoes);
    return 0;
}
