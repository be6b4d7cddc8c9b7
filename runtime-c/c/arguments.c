/* The command line, without the program's name. */
#include <string.h>

#include "decoding.h"
#include "program.h"

int64_t mrt_count_arguments(void) { return mrt_argument_count > 0 ? mrt_argument_count - 1 : 0; }

mrt_word mrt_argument(int64_t index)
{
    const char *argument = mrt_arguments[index + 1];
    return mrt_string_of_bytes((mrt_text){argument, strlen(argument)});
}
