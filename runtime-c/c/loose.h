/* Loose strings, whose form matrel_rt.h gives. */
#ifndef MATREL_LOOSE_H
#define MATREL_LOOSE_H

/* Needs the long literals. */
void mrt_load_loose_tables(void);

#endif
