/* Uses two games at once from four threads, and prints what each thread found. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "connect4.h"
#include "words.h"

enum { THREADS = 4, GAMES = 30, SMALL_STACK = 128 << 10 };

#define CHECK(truth) ((truth) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #truth), exit(1)))
#define OK(call) CHECK((call) == MATREL_OK)

typedef struct {
    pthread_t id;
    int number;
    /* Made by the main thread, and freed by this one. */
    words_state *given;
    char report[256];
} worker;

static int64_t play_connect4(uint64_t seed)
{
    connect4_state *state, *copy;
    int64_t moves = 0;
    OK(connect4_new(seed, 0, NULL, &state));
    for (; !connect4_is_over(state); moves++) {
        const int32_t *actions;
        size_t count;
        int8_t planes[5][6][7];
        OK(connect4_actions(state, &actions, &count));
        OK(connect4_observe(state, planes, sizeof planes));
        CHECK(planes[0][0][actions[0]] == 1 && planes[3 + connect4_turn(state)][5][6] == 1);
        CHECK(connect4_apply(state, 7) == MATREL_ILLEGAL);
        OK(connect4_copy(state, &copy));
        connect4_free(state);
        state = copy;
        seed = seed * 6364136223846793005u + 1;
        OK(connect4_apply(state, actions[(seed >> 33) % count]));
    }
    matrel_text saved;
    int returns[2], again[2];
    OK(connect4_save(state, &saved));
    OK(connect4_load(saved.bytes, saved.length, &copy));
    OK(connect4_returns(state, returns));
    OK(connect4_returns(copy, again));
    CHECK(returns[0] == -returns[1] && memcmp(returns, again, sizeof again) == 0);
    connect4_free(copy);
    connect4_free(state);
    return moves;
}

static void play_words(words_state *state, const char *opening)
{
    const matrel_text *moves;
    const matrel_value *said;
    matrel_text text;
    size_t count;
    while (!words_is_over(state)) {
        OK(words_moves(state, &moves, &count));
        CHECK(count == 4 && strcmp(moves[1].bytes, "say a longer word") == 0);
        OK(words_play(state, moves[1].bytes, moves[1].length));
    }
    OK(words_global(state, "said", &said));
    CHECK(said[0].type == MATREL_LIST && said[0].number == 6 && strcmp(said[1].text.bytes, opening) == 0);
    OK(words_show(state, &text));
    CHECK(strncmp(text.bytes, opening, strlen(opening)) == 0);
    words_free(state);
}

static void fail_and_go_on(const words_state *whole)
{
    words_state *state;
    int64_t count;
    OK(words_copy(whole, &state));
    OK(words_perft(state, 1, NULL, &count));
    CHECK(count == 4 && words_play(state, "say", 3) == MATREL_ILLEGAL && strstr(words_error(), "`say short`"));
    words_free(state);

    /* The list is still empty, so this failure loses nothing. */
    OK(words_new(1, 0, NULL, &state));
    CHECK(words_play(state, "divide", 6) == MATREL_GAME_ERROR);
    CHECK(strstr(words_error(), "words.matrel:12:") && words_turn(state) == -1);
    CHECK(words_apply(state, 0) == MATREL_GAME_ERROR && strstr(words_error(), "words.matrel:12:"));
    words_free(state);
}

static bool until_third_call(void *calls)
{
    int64_t count;
    CHECK(connect4_action_count(&count) == MATREL_OK && count == 7);
    return ++*(int *)calls < 3;
}

static void search(matrel_playouts *playouts, int64_t *perft)
{
    connect4_state *state;
    matrel_text move;
    int calls = 0;
    OK(connect4_new(1, 0, NULL, &state));
    CHECK(connect4_perft(state, 30, &(matrel_job){2, until_third_call, &calls}, perft) == MATREL_STOPPED);
    OK(connect4_perft(state, 7, &(matrel_job){.threads = 2}, perft));
    OK(connect4_playouts(state, 200, NULL, playouts));
    for (int i = 0; i < 6; i++)
        OK(connect4_apply(state, i % 2 ? 6 : 2));
    OK(connect4_best_move(state, 0, 200, NULL, &move));
    CHECK(strcmp(move.bytes, "drop 3") == 0);
    connect4_free(state);
}

static void step_a_batch(void)
{
    words_batch *batch;
    float rewards[3][2];
    bool done[3], masks[3][4];
    int8_t planes[3][2];
    int64_t turns[3];
    OK(words_batch_new(3, 1, 1, (const char *[]){"from a batch"}, &batch));
    for (int step = 1; step <= 12; step++) {
        OK(words_batch_step(batch, (int64_t[]){0, 1, 0}, *rewards, done));
        OK(words_batch_observe(batch, planes, *masks, turns));
        CHECK(done[2] == (step % 5 == 0) && rewards[2][0] == done[2] && masks[2][3] && planes[2][turns[2]] == 1);
    }
    words_batch_free(batch);
}

static void *work(void *started)
{
    worker *self = started;
    char opening[32];
    int64_t moves = 0, perft;
    matrel_playouts playouts;
    snprintf(opening, sizeof opening, "from thread %d", self->number);
    fail_and_go_on(self->given);
    play_words(self->given, "from the main thread");
    for (int game = 0; game < GAMES; game++) {
        words_state *state;
        moves += play_connect4((uint64_t)game);
        OK(words_new((uint64_t)game, 1, (const char *[]){opening}, &state));
        play_words(state, opening);
    }
    search(&playouts, &perft);
    step_a_batch();
    snprintf(self->report, sizeof self->report, "%s, perft %ld, playouts %ld %ld %ld %ld",
             moves >= 7 * GAMES ? "played" : "too short", perft, playouts.moves, playouts.wins[0], playouts.wins[1],
             playouts.draws);
    return NULL;
}

static void refuse_what_is_wrong(void)
{
    connect4_state *state = NULL;
    matrel_text text;
    const matrel_value *value;
    char too_few[8];
    CHECK(connect4_new(1, 1, NULL, &state) == MATREL_BAD_ARGUMENT && connect4_new(1, 0, NULL, NULL) != MATREL_OK);
    CHECK(connect4_load("drop 4", 6, &state) == MATREL_BAD_ARGUMENT && !state);
    CHECK(connect4_show(NULL, &text) == MATREL_BAD_ARGUMENT && connect4_copy(NULL, &state) == MATREL_BAD_ARGUMENT);
    OK(connect4_new(1, 0, NULL, &state));
    CHECK(connect4_observe(state, too_few, sizeof too_few) == MATREL_BAD_ARGUMENT);
    CHECK(strcmp(connect4_error(), "an observation has 210 bytes, not 8") == 0);
    CHECK(connect4_global(state, "bored", &value) == MATREL_BAD_ARGUMENT);
    CHECK(connect4_perft(state, -1, NULL, &(int64_t){0}) == MATREL_BAD_ARGUMENT);
    connect4_free(state);
    connect4_free(NULL);
}

static void recurse_for_ever(void)
{
    words_state *state;
    OK(words_new(1, 0, NULL, &state));
    CHECK(words_play(state, "recurse", 7) == MATREL_GAME_ERROR && strstr(words_error(), "out of stack"));
    words_free(state);
}

int main(void)
{
    struct sigaction before, after;
    sigaction(SIGSEGV, NULL, &before);
    CHECK(connect4_version() == MATREL_LIBRARY_VERSION && strcmp(words_facts()->players[1].bytes, "*/ \"?\?/") == 0);

    worker workers[THREADS];
    pthread_attr_t small;
    words_state *first;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, SMALL_STACK);
    OK(words_new(1, 1, (const char *[]){"from the main thread"}, &first));
    for (int i = 0; i < THREADS; i++) {
        workers[i].number = i;
        OK(words_copy(first, &workers[i].given));
        CHECK(pthread_create(&workers[i].id, &small, work, &workers[i]) == 0);
    }
    words_free(first);
    refuse_what_is_wrong();
    recurse_for_ever();
    for (int i = 0; i < THREADS; i++) {
        pthread_join(workers[i].id, NULL);
        puts(workers[i].report);
    }
    sigaction(SIGSEGV, NULL, &after);
    CHECK(before.sa_sigaction == after.sa_sigaction);
}
