#include "observations.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "../boundary.h"
#include "../game/quoting.h"
#include "../game/roots.h"
#include "../matrix.h"
#include "../short_string.h"
#include "bits.h"
#include "states.h"

/* These call mrt_observe_bits for each word of each content, and mrt_observe_board once. */
int64_t mrt_root_planes(mrt_state *state, int64_t observer);
int64_t mrt_root_board(mrt_state *state, int64_t observer);

/* The planes' contents, in order. */
typedef struct {
    int64_t count;
    const matrel_text *texts;
    /* By a string's word, with -1 for none. */
    int32_t small_words[MRT_SMALL_WORDS];
} legend;

typedef struct observer {
    void (*take)(struct observer *self, const mrt_matrix *board);
    char *next;
    const char *end;
    int64_t area, left_in_plane;
    const legend *legend;
    /* While the legend is made: the texts, each as a matrel_text from malloc. */
    mrt_buffer *found;
    matrel_status status;
} observer;

static _Atomic(const legend *) known_legend;

void mrt_observe_bits(int64_t handle, uint64_t bits)
{
    observer *self = mrt_address_in(handle);
    int64_t count = self->left_in_plane < 64 ? self->left_in_plane : 64;
    char *start = self->next;
    self->next += count;
    self->left_in_plane = self->left_in_plane > 64 ? self->left_in_plane - 64 : self->area;
    mrt_spread_bits(start, self->end, bits, count);
}

void mrt_observe_board(int64_t handle, const mrt_matrix *board)
{
    observer *self = mrt_address_in(handle);
    self->take(self, board);
}

static int compare(const void *left, const void *right)
{
    const matrel_text *a = left, *b = right;
    int order = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

static int64_t plane_of(const legend *planes, mrt_word content)
{
    if ((uint64_t)content < MRT_SMALL_WORDS)
        return planes->small_words[content];
    mrt_text_space space;
    mrt_text text = mrt_text_of(content, &space);
    matrel_text sought = {text.bytes, text.length};
    const matrel_text *found = bsearch(&sought, planes->texts, (size_t)planes->count, sizeof sought, compare);
    return found ? found - planes->texts : -1;
}

__attribute__((cold)) static matrel_status refuse_content(mrt_word content)
{
    mrt_buffer *message = mrt_new_message();
    mrt_put_format(message, "%s: the board holds ", mrt_the_tables.board_position);
    mrt_put_excerpt(message, mrt_text_of(content, &(mrt_text_space){0}));
    mrt_put_format(message, ", which has no plane: the planes are for what it can hold when there are no arguments");
    return MATREL_UNNUMBERED;
}

static void take_strings(observer *self, const mrt_matrix *board)
{
    char *square = memset(self->next, 0, (size_t)(self->legend->count * self->area));
    for (int64_t row = 0; row < board->rows; row++) {
        for (int64_t column = 0; column < board->columns; column++, square++) {
            mrt_word content = mrt_matrix_get(board, row, column);
            int64_t plane = plane_of(self->legend, content);
            if (plane < 0)
                self->status = refuse_content(content);
            else
                square[plane * self->area] = 1;
        }
    }
}

static void take_ints(observer *self, const mrt_matrix *board)
{
    for (int64_t row = 0; row < board->rows; row++)
        for (int64_t column = 0; column < board->columns; column++, self->next += sizeof(int64_t))
            memcpy(self->next, &(int64_t){mrt_matrix_get(board, row, column)}, sizeof(int64_t));
}

/* The texts stay in order. */
static void add_content(mrt_buffer *found, mrt_text content)
{
    size_t count = found->length / sizeof(matrel_text), place = count;
    matrel_text text = {content.bytes, content.length};
    if (count > 0 && bsearch(&text, found->bytes, count, sizeof text, compare))
        return;
    mrt_buffer copy = {0};
    mrt_put(&copy, content);
    MRT_APPEND(found, matrel_text, 0);
    matrel_text *texts = (matrel_text *)found->bytes;
    for (; place > 0 && compare(&texts[place - 1], &text) > 0; place--)
        texts[place] = texts[place - 1];
    texts[place] = mrt_finish_text(&copy);
}

static void take_contents(observer *self, const mrt_matrix *board)
{
    for (int64_t row = 0; row < board->rows; row++)
        for (int64_t column = 0; column < board->columns; column++)
            add_content(self->found, mrt_matrix_text(board, row, column, &(mrt_text_space){0}));
}

typedef struct {
    mrt_situation first;
    mrt_buffer found;
} survey;

static void find_contents(void *context)
{
    survey *own = context;
    for (int64_t i = 0; i < mrt_the_tables.content_count; i++)
        add_content(&own->found, mrt_text_in(mrt_the_tables.contents[i]));
    if (mrt_the_tables.board == MRT_CONTENTS_FROM_SET_UP) {
        mrt_situation_start(&own->first, (mrt_origin){0});
        mrt_root_board(own->first.state, mrt_handle_of(&(observer){.take = take_contents, .found = &own->found}));
    }
}

static void free_contents(mrt_buffer *found)
{
    for (size_t i = 0; i < found->length / sizeof(matrel_text); i++)
        free((char *)((matrel_text *)found->bytes)[i].bytes);
    mrt_buffer_free(found);
}

/* Threads that need it at once each make one, and the first to finish is kept. */
__attribute__((cold)) static matrel_status make_legend(void)
{
    survey own = {0};
    mrt_error error;
    bool has_failed = !mrt_attempt(find_contents, &own, &error);
    mrt_situation_free(&own.first, has_failed);
    if (has_failed) {
        free_contents(&own.found);
        mrt_put_format(mrt_new_message(), "%s; the set-up must run without arguments, to show what the board can hold",
                       error.report ? error.report : "out of memory");
        free(error.report);
        return MATREL_UNNUMBERED;
    }
    legend *made = mrt_resize_array(NULL, 1, sizeof *made);
    made->count = (int64_t)(own.found.length / sizeof(matrel_text));
    made->texts = (matrel_text *)own.found.bytes;
    memset(made->small_words, -1, sizeof made->small_words);
    for (int32_t plane = 0; plane < made->count; plane++) {
        mrt_word word;
        if (mrt_fixed_word_of_text(mrt_text_in(made->texts[plane]), &word) && (uint64_t)word < MRT_SMALL_WORDS)
            made->small_words[word] = plane;
    }
    if (!atomic_compare_exchange_strong(&known_legend, &(const legend *){NULL}, made)) {
        free_contents(&own.found);
        free(made);
    }
    return MATREL_OK;
}

matrel_status mrt_find_shape(matrel_shape *shape)
{
    const mrt_tables *game = &mrt_the_tables;
    if (game->why_no_observations)
        return MRT_REFUSE(MATREL_UNNUMBERED, "%s", game->why_no_observations);
    if (game->board == MRT_NO_BOARD) {
        *shape = (matrel_shape){game->facts.player_count, 1, 1, sizeof(int8_t), 0, NULL};
    } else if (game->board == MRT_BOARD_OF_INTS) {
        *shape = (matrel_shape){1, game->rows, game->columns, sizeof(int64_t), 0, NULL};
    } else {
        MRT_TRY(known_legend ? MATREL_OK : make_legend());
        const legend *planes = known_legend;
        *shape = (matrel_shape){planes->count + game->facts.player_count, game->rows, game->columns, sizeof(int8_t),
                                planes->count, planes->texts};
    }
    return MATREL_OK;
}

matrel_status mrt_observe(const mrt_situation *situation, const matrel_shape *shape, char *observation, const char *end)
{
    if (!situation->has_expected_board)
        return mrt_check_board(situation);
    mrt_board_kind board = mrt_the_tables.board;
    int64_t area = shape->rows * shape->columns;
    observer self = {board == MRT_BOARD_OF_INTS ? take_ints : take_strings, observation, end, area, area,
                     known_legend, NULL, MATREL_OK};
    if (board != MRT_NO_BOARD)
        (board == MRT_FEW_CONTENTS ? mrt_root_planes : mrt_root_board)(situation->state, mrt_handle_of(&self));
    if (board != MRT_BOARD_OF_INTS) {
        char *players = observation + shape->content_count * area;
        memset(players, 0, (size_t)((shape->planes - shape->content_count) * area));
        if (situation->seat >= 0)
            memset(players + situation->seat * area, 1, (size_t)area);
    }
    return self.status;
}

static matrel_status give_shape(void *shape) { return shape ? mrt_find_shape(shape) : MRT_REFUSE_NULL(); }

matrel_status matrel_game_observation_shape(matrel_shape *shape) { return mrt_enter(give_shape, shape); }

typedef struct {
    char *observation;
    size_t size;
} observing;

static matrel_status observe(matrel_game_state *state, void *context)
{
    observing *call = context;
    matrel_shape shape;
    MRT_TRY(mrt_find_shape(&shape));
    if (call->size != mrt_observation_size(&shape))
        return MRT_REFUSE(MATREL_BAD_ARGUMENT, "an observation has %u bytes, not %u",
                          (uint64_t)mrt_observation_size(&shape), (uint64_t)call->size);
    return mrt_observe(&state->now, &shape, call->observation, call->observation + call->size);
}

matrel_status matrel_game_observe(const matrel_game_state *state, void *observation, size_t size)
{
    return mrt_enter_state(state, observe, observation ? &(observing){observation, size} : NULL);
}
