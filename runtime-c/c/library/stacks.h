/* Running on another stack. The host's may be small, or of a size that cannot be known. */
#ifndef MATREL_STACKS_H
#define MATREL_STACKS_H

#include <stdbool.h>
#include <stddef.h>

/* It is unused below `top`. The other two are for AddressSanitizer. */
typedef struct {
    char *top;
    const void *bottom;
    size_t size;
} mrt_stack;

/* Whether the host was built with AddressSanitizer. */
bool mrt_host_is_sanitised(void);

/* While `work` runs, `other` describes the stack that was left, so that a call from there goes back to it. */
void mrt_on_other_stack(mrt_stack *other, void (*work)(void *context), void *context);

#endif
