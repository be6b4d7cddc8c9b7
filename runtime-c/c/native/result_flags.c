/* The command line of a program that has a result. */
#include <string.h>

#include "../output.h"
#include "../program.h"

/* An extern: whether `-o` and `-x` were given. Any other argument ends the program. */
int64_t mrt_result_flags(int64_t *exits_with_result);

int64_t mrt_result_flags(int64_t *exits_with_result)
{
    bool prints_result = false;
    *exits_with_result = false;
    for (int i = 1; i < mrt_argument_count; i++) {
        if (strcmp(mrt_arguments[i], "-o") == 0) {
            prints_result = true;
        } else if (strcmp(mrt_arguments[i], "-x") == 0) {
            *exits_with_result = true;
        } else {
            mrt_select_stream(MRT_STDERR);
            mrt_write_text("unknown argument \"");
            mrt_write_text(mrt_arguments[i]);
            mrt_write_text("\": -o prints the result, and -x exits with it\n");
            mrt_exit(MRT_STATUS_USAGE);
        }
    }
    return prints_result;
}
