/* Runs the program on a thread of its own, for the sake of its stack. */
#include <malloc.h>
#include <signal.h>

#include "../heap.h"
#include "../program.h"
#include "thread.h"
#include "trail.h"

static void run(void *status) { *(int *)status = mrt_run(); }

int main(int argument_count, char **arguments)
{
    mrt_argument_count = argument_count;
    mrt_arguments = arguments;
    mrt_the_error_aids = &mrt_trail_aids;
    /* Then a write fails, and can be reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
#if defined(M_ARENA_MAX) && !defined(MRT_SANITISED)
    /* Otherwise the second thread gets an arena of its own, which is slower to grow. */
    mallopt(M_ARENA_MAX, 1);
    /* glibc keeps twice the largest mapping that was freed, and gives the rest back. From its own start of 128 KB, a program
       that makes and drops many rows would fault their pages in each time. */
    void *volatile mapping = malloc(2 << 20);
    free(mapping);
#endif

    int status = 0;
    mrt_thread thread = {.work = run, .context = &status};
    mrt_catch_overflows();
    if (!mrt_thread_start(&thread))
        mrt_out_of_memory();
    /* Signals then go to the program's thread, which can make them wait. */
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    mrt_thread_join(&thread);
    return status;
}
