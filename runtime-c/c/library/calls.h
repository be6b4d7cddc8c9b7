/* A call from the host: it runs on a stack of the library's, and a run-time error in it becomes a status. */
#ifndef MATREL_CALLS_H
#define MATREL_CALLS_H

#include "../game/rules.h"
#include "tables.h"

/* Set when the library is loaded. */
extern const mrt_rules *mrt_library_rules;

matrel_status mrt_enter(matrel_status (*work)(void *context), void *context);

/* For work that must be done even if there is no memory for a stack. It runs none of the game's code. */
void mrt_enter_to_free(void (*work)(void *context), void *context);

/* Within a call: runs a function of the host's, on the host's stack. It may call the library. */
void mrt_call_back(void (*work)(void *context), void *context);

/* Within a call: each gives one of this thread's buffers, emptied. The first is for matrel_game_error. */
mrt_buffer *mrt_new_message(void);
mrt_buffer *mrt_new_text(void);
mrt_buffer *mrt_new_array(void);
/* For what the host never sees. */
mrt_buffer *mrt_new_scratch(void);
mrt_moves *mrt_new_moves(void);

/* The arguments after the status are those of mrt_put_format. */
#define MRT_REFUSE(status, ...) (mrt_put_format(mrt_new_message(), __VA_ARGS__), (status))
#define MRT_REFUSE_NULL() MRT_REFUSE(MATREL_BAD_ARGUMENT, "an argument is NULL")

/* Leaves the function unless the status is MATREL_OK. */
#define MRT_TRY(status)                                                                                                \
    do {                                                                                                               \
        matrel_status tried = (status);                                                                                \
        if (tried != MATREL_OK)                                                                                        \
            return tried;                                                                                              \
    } while (0)

static inline matrel_text mrt_finish_text(mrt_buffer *text)
{
    const char *bytes = mrt_buffer_terminated(text);
    return (matrel_text){bytes, text->length};
}

static inline mrt_text mrt_text_in(matrel_text text) { return (mrt_text){text.bytes, text.length}; }

/* An array is kept in a buffer as its bytes. */
#define MRT_APPEND(array, type, ...) mrt_put(array, (mrt_text){(const char *)&(type){__VA_ARGS__}, sizeof(type)})

/* Of a state or a batch. One whose change never ended has failed, and `report` says how, unless memory ran out. */
typedef struct {
    bool is_changing;
    char *report;
} mrt_health;

/* Within a call: the earlier failure, if there was one. */
matrel_status mrt_check_health(const mrt_health *health);
/* After a call that may have failed: keeps its message, and gives its status. */
matrel_status mrt_note_health(mrt_health *health, matrel_status status);

#endif
