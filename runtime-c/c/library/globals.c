/* The values of a state's globals. */
#include "../game/quoting.h"
#include "../game/roots.h"
#include "../matrix.h"
#include "states.h"

/* It calls the mrt_report functions, for the value and then for its parts. */
int64_t mrt_root_global(mrt_state *state, int64_t index, int64_t report);

typedef struct {
    const char *name;
    const matrel_value **result;
    mrt_buffer *values, *bytes;
} report;

/* A float comes as its bits. */
void mrt_report_number(int64_t handle, int64_t type, int64_t number)
{
    report *self = mrt_address_in(handle);
    double real = 0;
    if (type == MATREL_FLOAT)
        memcpy(&real, &number, sizeof real);
    MRT_APPEND(self->values, matrel_value, (matrel_type)type, type == MATREL_FLOAT ? 0 : number, real, {"", 0});
}

void mrt_report_float(int64_t handle, int64_t bits) { mrt_report_number(handle, MATREL_FLOAT, bits); }

void mrt_report_string(int64_t handle, mrt_word string)
{
    report *self = mrt_address_in(handle);
    size_t start = self->bytes->length;
    mrt_put_format(self->bytes, "%w", string);
    MRT_APPEND(self->values, matrel_value, .type = MATREL_STRING, .text.length = self->bytes->length - start);
    mrt_put(self->bytes, (mrt_text){"", 1});
}

static void report_cells(int64_t handle, const mrt_matrix *matrix, bool has_ints)
{
    mrt_report_number(handle, MATREL_LIST, matrix->rows);
    for (int64_t row = 0; row < matrix->rows; row++) {
        mrt_report_number(handle, MATREL_LIST, matrix->columns);
        for (int64_t column = 0; column < matrix->columns; column++) {
            if (has_ints)
                mrt_report_number(handle, MATREL_INT, mrt_matrix_get(matrix, row, column));
            else
                mrt_report_string(handle, mrt_matrix_get(matrix, row, column));
        }
    }
}

void mrt_report_matrix(int64_t handle, const mrt_matrix *matrix) { report_cells(handle, matrix, false); }
void mrt_report_int_matrix(int64_t handle, const mrt_matrix *matrix) { report_cells(handle, matrix, true); }

static matrel_status refuse_name(const char *name)
{
    mrt_buffer *message = mrt_new_message();
    mrt_put_format(message, "the game has no global ");
    mrt_put_excerpt(message, mrt_text_of_terminated(name));
    return MATREL_BAD_ARGUMENT;
}

static matrel_status read_global(matrel_game_state *state, void *context)
{
    report *self = context;
    const matrel_facts *facts = &mrt_the_tables.facts;
    int64_t index = 0;
    while (index < facts->global_count && strcmp(facts->globals[index].bytes, self->name) != 0)
        index++;
    if (index == facts->global_count)
        return refuse_name(self->name);
    self->values = mrt_new_array();
    self->bytes = mrt_new_text();
    mrt_root_global(state->now.state, index, mrt_handle_of(self));

    /* Only now do the bytes stay where they are. */
    matrel_value *values = (matrel_value *)self->values->bytes;
    const char *next = self->bytes->bytes;
    for (size_t i = 0; i < self->values->length / sizeof *values; i++) {
        if (values[i].type == MATREL_STRING) {
            values[i].text.bytes = next;
            next += values[i].text.length + 1;
        }
    }
    *self->result = values;
    return MATREL_OK;
}

matrel_status matrel_game_global(const matrel_game_state *state, const char *name, const matrel_value **values)
{
    return mrt_enter_state(state, read_global, name && values ? &(report){.name = name, .result = values} : NULL);
}
