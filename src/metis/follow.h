/* A mesh call's other array: the parts of nodes from those of their elements, or the reverse. */
#ifndef TSCD_METIS_FOLLOW_H
#define TSCD_METIS_FOLLOW_H

#include "wishes.h"

/* Gives each of `count` lists the part of one of its items: that of most of them, unless another
 * brings the numbers of lists nearer to the shares. An empty list is in the first part. */
void tscd_metis_follow(metis_call_t *call, const metis_wishes_t *wishes, metis_lists_t lists,
                       idx_t count, const idx_t *item_part, idx_t *list_part);

#endif
