#include "io/table/layout.h"

void layout_check_wishes(run_t *run, const tscd_table_options *asked)
{
    const int32_t separator = asked->separator;
    run_require_range(run, "header", asked->header, TSCD_HEADER_AUTO, TSCD_HEADER_ABSENT);
    if (separator < 0 || separator > '~' || (separator > 0 && strchr("\"\n\r", separator)))
        run_fail(run, TSCD_ERROR_ARGUMENT,
                 "the separator must be an ASCII character, and no quotation mark or line end");
}

layout_t *layout_new(text_t *text, content_t content, const tscd_graph *graph,
                     const tscd_table_options *asked)
{
    layout_t *layout = ZEROED(text->run, layout_t, 1);
    layout->content = content;
    layout->asked = *asked;
    layout->rows = rows_new(text, graph);
    layout->rows.lone_names = content == OF_NODES;
    if (asked->role) {
        (void)snprintf(layout->prefix, sizeof layout->prefix, "%.20s=", asked->role);
        (void)snprintf(layout->suffix, sizeof layout->suffix, "=%.20s", asked->role);
    }
    return layout;
}
