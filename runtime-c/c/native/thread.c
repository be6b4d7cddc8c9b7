#include "thread.h"

#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "../host.h"

enum {
    USUAL_STACK = 512 << 20,
    /* A little over the 1,000,000 that must fit. */
    CALLS = 1 << 20,
    SMALLEST_STACK = 2 << 20,
    GUARD_SIZE = 1 << 20,
    /* Between mrt_stack_limit and the guard: room for the functions that do not check, and for the report. */
    STACK_RESERVE = 256 << 10,
    HANDLER_STACK = 64 << 10,
};

static MRT_PER_THREAD char *own_guard;
static struct sigaction earlier_fault_action;

static void on_fault(int signal, siginfo_t *fault, void *context)
{
    (void)context;
    if (own_guard && (uintptr_t)fault->si_addr - (uintptr_t)own_guard < GUARD_SIZE)
        mrt_stack_overflow(1, 1);
    /* Any other fault happens again, and is dealt with as it would have been without us. */
    sigaction(signal, &earlier_fault_action, NULL);
}

void mrt_catch_overflows(void)
{
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
    sigaction(SIGSEGV, &action, &earlier_fault_action);
}

char *mrt_thread_stack_limit(const mrt_thread *thread) { return thread->bottom + STACK_RESERVE; }

/* The handler's stack lies below the guard. */
static void *run_guarded(void *started)
{
    mrt_thread *thread = started;
    own_guard = thread->bottom - GUARD_SIZE;
    mrt_stack_limit = mrt_thread_stack_limit(thread);
    stack_t earlier_handler_stack;
    sigaltstack(&(stack_t){.ss_sp = own_guard - HANDLER_STACK, .ss_size = HANDLER_STACK}, &earlier_handler_stack);
    thread->work(thread->context);
    sigaltstack(&earlier_handler_stack, NULL);
    return NULL;
}

/* The stack counts against this limit whether it is used or not, so most of it is left for the heap. */
static uint64_t share_of(int resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 ? limit.rlim_cur / 3 : UINT64_MAX;
}

static size_t preferred_stack_size(void)
{
    size_t size = USUAL_STACK;
    while (size / CALLS < (uint64_t)mrt_the_program.large_frame_bytes)
        size *= 2;
    while (size > share_of(RLIMIT_AS) || size > share_of(RLIMIT_DATA))
        size /= 2;
    /* A quarter of the memory is what the heap's budget leaves. */
    if (size > mrt_host_memory() / 4)
        size = mrt_host_memory() / 4 / GUARD_SIZE * GUARD_SIZE;
    return size > SMALLEST_STACK ? size : SMALLEST_STACK;
}

static size_t mapped_size(const mrt_thread *thread) { return HANDLER_STACK + GUARD_SIZE + thread->stack_size; }

bool mrt_thread_map_stack(mrt_thread *thread)
{
    for (thread->stack_size = preferred_stack_size(); thread->stack_size >= SMALLEST_STACK; thread->stack_size /= 2) {
        int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
        char *start = mmap(NULL, mapped_size(thread), PROT_READ | PROT_WRITE, flags, -1, 0);
        if (start == MAP_FAILED)
            continue;
        thread->bottom = start + HANDLER_STACK + GUARD_SIZE;
        mprotect(start + HANDLER_STACK, GUARD_SIZE, PROT_NONE);
        /* A huge page at the top would more than double a small program's memory. */
        madvise(start + mapped_size(thread) - SMALLEST_STACK, SMALLEST_STACK, MADV_NOHUGEPAGE);
        return true;
    }
    return false;
}

void mrt_thread_unmap_stack(const mrt_thread *thread)
{
    munmap(thread->bottom - GUARD_SIZE - HANDLER_STACK, mapped_size(thread));
}

bool mrt_thread_start(mrt_thread *thread)
{
    if (!mrt_thread_map_stack(thread))
        return false;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, thread->bottom, thread->stack_size);
    bool has_started = pthread_create(&thread->id, &attributes, run_guarded, thread) == 0;
    pthread_attr_destroy(&attributes);
    if (!has_started)
        mrt_thread_unmap_stack(thread);
    return has_started;
}

void mrt_thread_join(mrt_thread *thread)
{
    pthread_join(thread->id, NULL);
    mrt_thread_unmap_stack(thread);
}
