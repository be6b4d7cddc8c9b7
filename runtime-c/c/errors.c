/* Run-time errors. Ending with one allocates nothing, because memory may be what ran out. */
#include "boundary.h"
#include "heap.h"
#include "output.h"
#include "program.h"

MRT_PER_THREAD void (*mrt_catch)(mrt_error error);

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

static void write_report(int64_t line, int64_t column, const char *format, const int64_t *values)
{
    mrt_import file = {0, mrt_the_program.source_name};
    for (int64_t i = 0; i < mrt_the_program.import_count && mrt_the_program.imports[i].lines_before < line; i++)
        file = mrt_the_program.imports[i];
    mrt_write_text(file.name);
    write_message(":%d:%d: runtime error: ", (const int64_t[]){line - file.lines_before, column});
    write_message(format, values);
}

void mrt_fail(int64_t line, int64_t column, const char *format, const int64_t *values)
{
    if (mrt_catch) {
        mrt_capture report = {0};
        mrt_capturing = &report;
        write_report(line, column, format, values);
        mrt_catch((mrt_error){report.bytes, report.length});
    }
    mrt_capturing = NULL;
    mrt_select_stream(MRT_STDERR);
    write_report(line, column, format, values);
    mrt_write_text("\n");
    mrt_exit(MRT_STATUS_RUNTIME_ERROR);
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
    mrt_fail(line, column, "out of stack: the recursion is too deep", NULL);
}

void mrt_out_of_memory_at(int64_t line, int64_t column) { mrt_fail(line, column, "out of memory", NULL); }
