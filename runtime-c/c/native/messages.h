/* What a built game writes itself. */
#ifndef MATREL_MESSAGES_H
#define MATREL_MESSAGES_H

#include "../game/move_text.h"
#include "../output.h"
#include "../program.h"

/* It frees the text. */
static inline void mrt_say(mrt_stream stream, mrt_buffer *text)
{
    if (stream != MRT_STDOUT)
        mrt_select_stream(stream);
    mrt_write_bytes(mrt_buffer_text(text).bytes, text->length);
    if (stream != MRT_STDOUT)
        mrt_select_stream(MRT_STDOUT);
    mrt_buffer_free(text);
}

static inline void mrt_say_outcome(const mrt_rules *rules, mrt_outcome outcome)
{
    mrt_buffer line = {0};
    mrt_put_outcome(&line, rules, outcome);
    mrt_put_format(&line, "\n");
    mrt_say(MRT_STDOUT, &line);
}

/* The format is mrt_put_format's. */
#define MRT_SAY(stream, ...)                                                                                           \
    do {                                                                                                               \
        mrt_buffer said = {0};                                                                                         \
        mrt_put_format(&said, __VA_ARGS__);                                                                            \
        mrt_say(stream, &said);                                                                                        \
    } while (false)

#define MRT_GIVE_UP(status, ...)                                                                                       \
    do {                                                                                                               \
        MRT_SAY(MRT_STDERR, __VA_ARGS__);                                                                              \
        mrt_exit(status);                                                                                              \
    } while (false)

#endif
