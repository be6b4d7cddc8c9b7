/* The rules of a MatrEL game, from the roots that frontend/src/matrel/lower/game writes. */
#include "../heap.h"
#include "roots.h"
#include "rules.h"

/* What a move says. */
enum { SILENT, HEARD, ITS_REASON };

int64_t mrt_root_describe(mrt_state *state);
int64_t mrt_root_reseed(mrt_state *state, int64_t seed);
int64_t mrt_root_turn(mrt_state *state);
int64_t mrt_root_outcome(mrt_state *state);
int64_t mrt_root_hash(mrt_state *state, int64_t salt);
int64_t mrt_root_score(mrt_state *state, int64_t seat);
int64_t mrt_root_show(mrt_state *state);
int64_t mrt_root_list(mrt_state *state, int64_t moves, int64_t wants_rejected);
int64_t mrt_root_count(mrt_state *state);
int64_t mrt_root_play(mrt_state *state, int64_t move, int64_t voice);
int64_t mrt_root_stall(mrt_state *state, int64_t voice);
int64_t mrt_root_spell(mrt_state *state, int64_t move, int64_t parameter);
int64_t mrt_root_perft(mrt_state *state, int64_t depth);
int64_t mrt_root_playouts(mrt_state *state, int64_t seed, int64_t count, int64_t longest, int64_t tally);

static mrt_rules rules;

/* The last string that a root gave. */
static MRT_PER_THREAD mrt_word given;

/* ---- What the roots call ---- */

static void *one_more(void *items, int64_t *count, size_t size)
{
    ++*count;
    return mrt_reallocate_lasting(items, (uint64_t)(*count - 1) * size, (uint64_t)*count * size);
}

void mrt_game_player(mrt_word name)
{
    rules.players = one_more(rules.players, &rules.player_count, sizeof *rules.players);
    rules.players[rules.player_count - 1] = name;
}

void mrt_game_kind(mrt_word name)
{
    rules.kinds = one_more(rules.kinds, &rules.kind_count, sizeof *rules.kinds);
    rules.kinds[rules.kind_count - 1] = (mrt_kind){.name = name};
}

void mrt_game_parameter(mrt_word name, int64_t type)
{
    mrt_kind *kind = &rules.kinds[rules.kind_count - 1];
    kind->parameters = one_more(kind->parameters, &kind->parameter_count, sizeof *kind->parameters);
    kind->parameters[kind->parameter_count - 1] = (mrt_parameter){name, (mrt_parameter_type)type};
}

void mrt_game_facts(int64_t move_words, int64_t has_chance, int64_t has_score, int64_t line, int64_t column)
{
    rules.move_words = move_words;
    rules.has_chance = has_chance;
    rules.score = has_score ? mrt_root_score : NULL;
    rules.line = line;
    rules.column = column;
}

void mrt_game_give(mrt_word text) { given = mrt_retain(text); }

int64_t mrt_game_word(int64_t move, int64_t index) { return ((mrt_move)mrt_address_in(move))[index]; }

/* Appends the first `count` of three words. */
void mrt_game_put(int64_t list, int64_t count, int64_t first, int64_t second, int64_t third)
{
    mrt_moves *moves = mrt_address_in(list);
    if (moves->room - moves->used < 3)
        mrt_moves_grow(moves);
    int64_t *end = moves->words + moves->used;
    moves->used += (size_t)count;
    end[0] = first;
    end[1] = second;
    end[2] = third;
}

void mrt_game_tally(int64_t handle, mrt_outcome outcome, int64_t moves)
{
    mrt_tally *tally = mrt_address_in(handle);
    tally->moves += moves;
    tally->outcomes[outcome]++;
}

/* ---- The rules ---- */

static void reseed(mrt_state *state, uint64_t seed) { mrt_root_reseed(state, (int64_t)seed); }
static uint64_t hash(mrt_state *state, uint64_t salt) { return (uint64_t)mrt_root_hash(state, (int64_t)salt); }
static void show(mrt_state *state) { mrt_root_show(state); }
static int64_t list(mrt_state *state, mrt_moves *moves) { return mrt_root_list(state, mrt_handle_of(moves), false); }
static mrt_outcome stall(mrt_state *state, bool is_heard) { return mrt_root_stall(state, is_heard ? HEARD : SILENT); }

static int64_t list_rejected(mrt_state *state, mrt_moves *moves)
{
    return mrt_root_list(state, mrt_handle_of(moves), true);
}

static mrt_outcome play(mrt_state *state, mrt_move move, bool is_heard)
{
    return mrt_root_play(state, mrt_handle_of(move), is_heard ? HEARD : SILENT);
}

/* After its kind, a move has two words for a cell, an int as it is, and a string's place in its domain. */
static mrt_move_argument argument(mrt_state *state, mrt_move move, int64_t parameter)
{
    const mrt_parameter *parameters = rules.kinds[move[0]].parameters;
    const int64_t *word = move + 1;
    for (int64_t i = 0; i < parameter; i++)
        word += parameters[i].type == MRT_CELL_PARAMETER ? 2 : 1;
    if (parameters[parameter].type == MRT_CELL_PARAMETER)
        return (mrt_move_argument){.row = word[0], .column = word[1]};
    if (parameters[parameter].type == MRT_INT_PARAMETER)
        return (mrt_move_argument){.number = word[0]};
    mrt_root_spell(state, mrt_handle_of(move), parameter);
    return (mrt_move_argument){.text = given};
}

static mrt_word reason(mrt_state *state, mrt_move move)
{
    mrt_state *trial = mrt_state_clone(state);
    given = 0;
    mrt_root_play(trial, mrt_handle_of(move), ITS_REASON);
    mrt_state_free(trial);
    return given;
}

static void playouts(mrt_state *state, uint64_t seed, int64_t count, int64_t longest, mrt_tally *tally)
{
    mrt_root_playouts(state, (int64_t)seed, count, longest, mrt_handle_of(tally));
}

const mrt_rules *mrt_declared_rules(void)
{
    if (rules.players)
        return &rules;
    rules = (mrt_rules){
        .set_up = mrt_set_up, .reseed = reseed, .turn = mrt_root_turn, .outcome = mrt_root_outcome, .hash = hash,
        .show = show, .list = list, .count = mrt_root_count, .play = play, .stall = stall, .argument = argument,
        .list_rejected = list_rejected, .reason = reason, .perft = mrt_root_perft, .playouts = playouts,
    };
    /* This root uses no global. */
    mrt_state *blank = mrt_state_new();
    mrt_root_describe(blank);
    mrt_state_free(blank);
    return &rules;
}
