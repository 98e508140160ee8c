/* The trials of a search for communities. */
#ifndef TSCD_DETECT_SEARCH_H
#define TSCD_DETECT_SEARCH_H

#include "detect/scene.h"
#include "search/trials.h"

/* Runs the trials, and chooses their number if that is 0. */
void search_scene(run_t *run, const scene_t *scene, const tscd_detect_options *options,
                  trials_t *trials);

#endif
