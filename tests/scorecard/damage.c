/* Faults for the scorecard to find. The linker puts this around FM on the borders, and the
 * environment's DAMAGE says what goes wrong there. */
#include <stdlib.h>

#include "multilevel/refinement/pairs.h"

void __real_refine_pairs(split_t *split, int32_t rounds, int32_t patience, random_t *random);
void __wrap_refine_pairs(split_t *split, int32_t rounds, int32_t patience, random_t *random);

void __wrap_refine_pairs(split_t *split, int32_t rounds, int32_t patience, random_t *random)
{
    const char *const damage = getenv("DAMAGE");
    if (damage && strcmp(damage, "skipped") == 0)
        return;
    const bool wasteful = damage && strcmp(damage, "wasteful") == 0;
    __real_refine_pairs(split, rounds, wasteful ? 1000 * patience : patience, random);
}
