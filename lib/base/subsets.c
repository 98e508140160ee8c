#include "base/subsets.h"

double count_subsets(int32_t from, int32_t count, double limit)
{
    double ways = 1;
    for (int32_t i = 0; i < MIN(count, from - count) && ways <= limit; i++)
        ways = ways * (from - i) / (i + 1);
    return ways;
}

void nth_subset(int32_t from, int32_t count, int64_t rank, int32_t *subset)
{
    for (int32_t item = 0, chosen = 0; chosen < count; item++) {
        const double with_item = count_subsets(from - item - 1, count - chosen - 1, (double)rank);
        if ((double)rank < with_item) {
            subset[chosen] = item;
            chosen++;
        } else
            rank -= (int64_t)with_item;
    }
}

double log_binomial(double from, int32_t count)
{
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += log((from - i) / (i + 1));
    return sum;
}
