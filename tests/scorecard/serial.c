/* The families that run in one process. */
#include "card.h"

int main(int argc, char **argv)
{
    const family_t *const lists[] = {COMMUNITY_FAMILIES, PART_FAMILIES, METIS_FAMILIES,
                                     CUT_FAMILIES};
    return card_main(lists, COUNT(lists), argc, argv);
}
