/* Keys from the page, which sends each one's name as a line. */
#include "../host.h"
#include "../input.h"
#include "../output.h"
#include "page.h"

int64_t mrt_read_key(mrt_word *key) { return mrt_read_trimmed(MRT_ANSWER_KEY, key); }

mrt_word mrt_pressed_key(void)
{
    mrt_word key = 0;
    mrt_flush();
    if (page_has_key())
        mrt_read_key(&key);
    return key;
}
