#include "stacks.h"

/* Calls `work` with the stack pointer at `top`, and first stores the old one, which is as aligned, in `left_at`. */
void mrt_call_at(void *context, void (*work)(void *context), char *top, char **left_at);

#if defined(__x86_64__)
#define CALL_AT                                                                                                        \
    "push %rbp; .cfi_def_cfa_offset 16; .cfi_offset %rbp, -16; mov %rsp, %rbp; .cfi_def_cfa_register %rbp;"            \
    "mov %rsp, (%rcx); mov %rdx, %rsp; call *%rsi;"                                                                    \
    "leave; .cfi_def_cfa %rsp, 8; ret;"
#elif defined(__aarch64__)
#define CALL_AT                                                                                                        \
    "stp x29, x30, [sp, -16]!; .cfi_def_cfa_offset 16; .cfi_offset x29, -16; .cfi_offset x30, -8;"                     \
    "mov x29, sp; .cfi_def_cfa_register x29; str x29, [x3]; mov sp, x2; blr x1;"                                       \
    "mov sp, x29; ldp x29, x30, [sp], 16; .cfi_def_cfa sp, 0; ret;"
#else
#error "a library can change stacks only on x86-64 and AArch64"
#endif

__asm__(".pushsection .text; .p2align 4; .globl mrt_call_at; .hidden mrt_call_at; .type mrt_call_at, %function;"
        "mrt_call_at: .cfi_startproc;" CALL_AT ".cfi_endproc; .size mrt_call_at, . - mrt_call_at; .popsection");

/* They are there if the host was built with AddressSanitizer, which must be told of a change of stacks. */
__attribute__((weak, visibility("default"))) void __sanitizer_start_switch_fiber(void **saved, const void *bottom,
                                                                                 size_t size);
__attribute__((weak, visibility("default"))) void __sanitizer_finish_switch_fiber(void *saved, const void **left_bottom,
                                                                                  size_t *left_size);

bool mrt_host_is_sanitised(void) { return __sanitizer_start_switch_fiber; }

typedef struct {
    mrt_stack *other;
    void (*work)(void *context);
    void *context;
} visit;

static void announce_visit(void *started)
{
    visit *own = started;
    __sanitizer_finish_switch_fiber(NULL, &own->other->bottom, &own->other->size);
    own->work(own->context);
    __sanitizer_start_switch_fiber(NULL, own->other->bottom, own->other->size);
}

void mrt_on_other_stack(mrt_stack *other, void (*work)(void *context), void *context)
{
    mrt_stack target = *other;
    if (mrt_host_is_sanitised()) {
        void *saved;
        __sanitizer_start_switch_fiber(&saved, target.bottom, target.size);
        mrt_call_at(&(visit){other, work, context}, announce_visit, target.top, &other->top);
        __sanitizer_finish_switch_fiber(saved, NULL, NULL);
    } else {
        mrt_call_at(context, work, target.top, &other->top);
    }
    *other = target;
}
