#ifndef TSCD_COMMAND_SHAPE_H
#define TSCD_COMMAND_SHAPE_H

#include "drawing/picture.h"

/* Places the vertices on the page by their distances in hops. False if the edges come out too long
 * for that to show anything. */
bool find_shape(job_t *job, picture_t *picture);

#endif
