/* Run-time errors. Ending with one allocates nothing, because memory may be what ran out. */
#include "boundary.h"
#include "heap.h"
#include "output.h"
#include "program.h"

MRT_PER_THREAD void (*mrt_catch)(mrt_error error);
const mrt_error_aids *mrt_the_error_aids;

static void write_message(const char *format, const int64_t *values)
{
    for (const char *next = format; *next; next++) {
        char directive = *next == '%' && next[1] ? *++next : 0;
        if (directive == 'd')
            mrt_write_int(*values++);
        else if (directive == 's')
            mrt_write_string(*values++);
        else if (directive == 'l')
            mrt_write_loose((mrt_loose)*values++);
        else
            mrt_write_bytes(next, 1);
    }
}

mrt_import mrt_file_of_line(int64_t line)
{
    mrt_import file = {0, mrt_the_program.source_name};
    for (int64_t i = 0; i < mrt_the_program.import_count && mrt_the_program.imports[i].lines_before < line; i++)
        file = mrt_the_program.imports[i];
    return file;
}

void mrt_write_position(int64_t line, int64_t column)
{
    mrt_import file = mrt_file_of_line(line);
    mrt_write_text(file.name);
    write_message(":%d:%d", (const int64_t[]){line - file.lines_before, column});
}

_Noreturn static void fail(int64_t line, int64_t column, const char *format, const int64_t *values,
                           mrt_reporter reporter)
{
    mrt_capture report = {0};
    mrt_capturing = mrt_catch ? &report : NULL;
    if (!mrt_catch)
        mrt_select_stream(MRT_STDERR);
    mrt_write_position(line, column);
    mrt_write_text(": runtime error: ");
    write_message(format, values);
    if (mrt_the_error_aids)
        mrt_the_error_aids->explain(line, column, reporter);
    if (!mrt_catch) {
        mrt_write_text("\n");
        mrt_flush();
        mrt_leave_key_mode();
    }
    if (mrt_the_error_aids)
        mrt_the_error_aids->pause();
    if (mrt_catch)
        mrt_catch((mrt_error){report.bytes, report.length});
    mrt_exit(MRT_STATUS_RUNTIME_ERROR);
}

#ifdef __wasm__
#define REPORTER(helpers) ((mrt_reporter){NULL, helpers})
#else
#define REPORTER(helpers) ((mrt_reporter){__builtin_return_address(0), helpers})
#endif

/* A check calls this through a helper for its message. */
void mrt_fail(int64_t line, int64_t column, const char *format, const int64_t *values)
{
    fail(line, column, format, values, REPORTER(1));
}

void mrt_raise(mrt_error error)
{
    if (mrt_catch)
        mrt_catch(error);
    if (!error.report)
        mrt_out_of_memory();
    mrt_capturing = NULL;
    mrt_select_stream(MRT_STDERR);
    mrt_write_bytes(error.report, error.length);
    mrt_write_text("\n");
    mrt_exit(MRT_STATUS_RUNTIME_ERROR);
}

void mrt_stack_overflow(int64_t line, int64_t column)
{
    fail(line, column, "out of stack: the recursion is too deep", NULL, REPORTER(0));
}

void mrt_out_of_memory_at(int64_t line, int64_t column) { mrt_fail(line, column, "out of memory", NULL); }
