#include "io/table/table.h"

void tscd_table_free(tscd_table *table)
{
    if (table)
        owner_free(table->memory);
}

const int32_t *tscd_table_values(const tscd_table *table, int64_t *count)
{
    if (count)
        *count = table ? table->count : 0;
    return table ? table->values : NULL;
}

const double *tscd_table_costs(const tscd_table *table, int32_t *parts)
{
    if (parts)
        *parts = table && table->costs ? (int32_t)table->count : 0;
    return table ? table->costs : NULL;
}

const char *tscd_table_label(const tscd_table *table, int32_t part)
{
    return table && part >= 0 && part < table->labels.count
               ? names_text(&table->labels, table->label_of[part])
               : NULL;
}

const char *tscd_table_notes(const tscd_table *table)
{
    if (!table)
        return NULL;
    return table->notes ? table->notes : "";
}
