/* Runs the program on a stack large enough for deep recursion. Only the part that is used takes memory. */
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "../heap.h"
#include "../host.h"
#include "../program.h"

enum {
    USUAL_STACK = 512 << 20,
    /* A little over the 1,000,000 that must fit. */
    CALLS = 1 << 20,
    SMALLEST_STACK = 2 << 20,
    GUARD_SIZE = 1 << 20,
    /* Between mrt_stack_limit and the guard: room for the functions that do not check, and for the report. */
    STACK_RESERVE = 256 << 10,
};

static char *guard;
static struct sigaction earlier_fault_action;
static int status;

static void on_fault(int signal, siginfo_t *fault, void *context)
{
    (void)context;
    if ((uintptr_t)fault->si_addr - (uintptr_t)guard < GUARD_SIZE)
        mrt_stack_overflow(1, 1);
    /* Any other fault happens again, and is dealt with as it would have been without us. */
    sigaction(signal, &earlier_fault_action, NULL);
}

static void *run_guarded(void *unused)
{
    static char handler_stack[64 << 10];
    stack_t earlier_handler_stack;
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, &earlier_handler_stack);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigaction(SIGSEGV, &action, &earlier_fault_action);
    status = mrt_run();
    sigaltstack(&earlier_handler_stack, NULL);
    return unused;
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

/* Maps the guard and a stack above it, and returns the stack's size. */
static size_t map_stack(void)
{
    for (size_t size = preferred_stack_size(); size >= SMALLEST_STACK; size /= 2) {
        int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
        guard = mmap(NULL, GUARD_SIZE + size, PROT_READ | PROT_WRITE, flags, -1, 0);
        if (guard == MAP_FAILED)
            continue;
        mprotect(guard, GUARD_SIZE, PROT_NONE);
        /* A huge page at the top would more than double a small program's memory. */
        madvise(guard + GUARD_SIZE + size - SMALLEST_STACK, SMALLEST_STACK, MADV_NOHUGEPAGE);
        return size;
    }
    mrt_out_of_memory();
}

int main(int argument_count, char **arguments)
{
    mrt_argument_count = argument_count;
    mrt_arguments = arguments;
    /* Then a write fails, and can be reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#if defined(M_ARENA_MAX) && !defined(MRT_SANITISED)
    /* Otherwise the second thread gets an arena of its own, which is slower to grow. */
    mallopt(M_ARENA_MAX, 1);
#endif

    size_t stack_size = map_stack();
    mrt_stack_limit = guard + GUARD_SIZE + STACK_RESERVE;
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, guard + GUARD_SIZE, stack_size);
    if (pthread_create(&thread, &attributes, run_guarded, NULL) != 0)
        mrt_out_of_memory();
    pthread_attr_destroy(&attributes);
    /* Signals then go to the program's thread, which can make them wait. */
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    pthread_join(thread, NULL);
    return status;
}
