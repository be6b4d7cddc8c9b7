/* The text of a float. It has a file of its own, so that only the programs that show one link `snprintf`. */
#include <float.h>
#include <math.h>
#include <stdio.h>

#include "text.h"

mrt_word mrt_string_of_float(double number)
{
    char bytes[DBL_MAX_10_EXP + sizeof "-1.000000"];
    size_t length = (size_t)snprintf(bytes, sizeof bytes, "%.6f", isnan(number) ? (double)NAN : number);
    while (bytes[length - 1] == '0' && bytes[length - 2] != '.')
        length--;
    return mrt_string_of_text((mrt_text){bytes, length});
}
