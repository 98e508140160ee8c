#include "drawing/colours.h"

#include "core/job.h"
#include "drawing/picture.h"
#include "input/parts.h"

/* Okabe and Ito's colours, which the colour-blind can tell apart, and then darker and lighter ones.
 */
static const uint32_t PALETTE[] = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9,
                                   0xD55E00, 0xD9C919, 0x5B2C91, 0x7A4A1E, 0x8FD14F,
                                   0x222222, 0xA01346, 0xB8A6F2, 0x145A32};

enum {
    COLOURS = LENGTH(PALETTE),
    FIRST_CHOICE = 7 /* so many parts or fewer take the palette in order */
};

/* 1 for the same colour, falling fast as they differ. */
static double likeness(uint32_t one, uint32_t other)
{
    static const double weight[] = {2, 4, 3};
    double square = 0;
    for (int32_t channel = 0; channel < 3; channel++, one >>= 8, other >>= 8)
        square += weight[channel] * pow((double)(one & 0xFF) - (double)(other & 0xFF), 2);
    return exp(-square / 15000);
}

void choose_colours(job_t *job, picture_t *picture, const parts_t *parts)
{
    const size_t k = (size_t)parts->k;
    int32_t *last = job_allocate(job, k, sizeof *last), /* each part's vertices, chained from 1 */
        *before = job_allocate(job, (size_t)picture->n, sizeof *before),
            *choice = job_allocate(job, k, sizeof *choice), uses[COLOURS] = {0};
    picture->colour = job_allocate(job, k, sizeof *picture->colour);
    for (int32_t v = 0; v < picture->n; v++) {
        before[v] = last[parts->part[v]];
        last[parts->part[v]] = v + 1;
    }
    for (int32_t p = 0; p < parts->k; p++) {
        double touching[COLOURS] = {0}, least = HUGE_VAL;
        for (int32_t v = last[p] - 1; v >= 0; v = before[v] - 1)
            for (int64_t a = picture->first[v]; a < picture->first[v + 1]; a++)
                if (parts->part[picture->head[a]] < p)
                    touching[choice[parts->part[picture->head[a]]]]++;
        for (int32_t c = 0; c < COLOURS; c++) {
            /* While there are colours enough, none is used twice. */
            double cost = uses[c] * (parts->k <= COLOURS ? 1e9 : 0.1 * COLOURS / parts->k);
            for (int32_t other = 0; other < COLOURS; other++)
                cost += touching[other] > 0
                            ? likeness(PALETTE[c], PALETTE[other]) * (1 + log(touching[other]))
                            : 0;
            choice[p] = cost < least ? c : choice[p];
            least = fmin(least, cost);
        }
        choice[p] = parts->k <= FIRST_CHOICE ? p : choice[p];
        uses[choice[p]]++;
        picture->colour[p] = PALETTE[choice[p]];
    }
}
