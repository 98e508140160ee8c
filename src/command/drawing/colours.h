#ifndef TSCD_COMMAND_COLOURS_H
#define TSCD_COMMAND_COLOURS_H

#include "drawing/picture.h"

/* Parts that touch get colours far apart. */
void choose_colours(job_t *job, picture_t *picture, const parts_t *parts);

#endif
