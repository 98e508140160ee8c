/* A program for METIS: cc ladder.c $(pkg-config --cflags --libs tscd-metis) */
#include <metis.h>
#include <stdio.h>

int main(void)
{
    /* 0 - 1 - 2 - 3
     * |   |   |   |
     * 4 - 5 - 6 - 7 */
    idx_t xadj[] = {0, 2, 5, 8, 10, 12, 15, 18, 20};
    idx_t adjncy[] = {1, 4, 0, 2, 5, 1, 3, 6, 2, 7, 0, 5, 1, 4, 6, 2, 5, 7, 3, 6};
    idx_t vertices = 8, weights = 1, parts = 2, cut = 0, part[8];
    if (METIS_PartGraphKway(&vertices, &weights, xadj, adjncy, NULL, NULL, NULL, &parts, NULL, NULL,
                            NULL, &cut, part) != METIS_OK)
        return 1;
    printf("cut %" PRIDX "\n", cut);
    return 0;
}
