/* A thread that runs generated code, on a stack large enough for deep recursion. Only what is used takes memory. */
#ifndef MATREL_THREAD_H
#define MATREL_THREAD_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    void (*work)(void *context);
    void *context;
    pthread_t id;
    char *bottom;
    size_t stack_size;
} mrt_thread;

/* Makes a fault on a guard page the run-time error `out of stack`. */
void mrt_catch_overflows(void);

/* The caller sets `work` and `context`. False if the system has no room for it. */
bool mrt_thread_start(mrt_thread *thread);
void mrt_thread_join(mrt_thread *thread);

/* For a stack that is used without a thread of its own. */
bool mrt_thread_map_stack(mrt_thread *thread);
void mrt_thread_unmap_stack(const mrt_thread *thread);
/* What mrt_stack_limit is on it. */
char *mrt_thread_stack_limit(const mrt_thread *thread);

#endif
