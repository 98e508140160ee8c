#ifndef TSCD_COMMAND_FORMAT_H
#define TSCD_COMMAND_FORMAT_H

#include "core/common.h"

void put(FILE *out, const char *format, ...) PRINTF_LIKE(2, 3);
void put_text(FILE *out, const char *text);
void put_count(FILE *out, int32_t count);

/* With the fewest digits that read back as the same number. */
void put_real(FILE *out, double value);

/* Users' text, so that it stays text in each format. */
void put_tsv(FILE *out, const char *text);
void put_csv(FILE *out, const char *text);
void put_json(FILE *out, const char *text);
void put_xml(FILE *out, const char *text, size_t length);

/* As TSV, at the start of a line of an edge list, where a sign could pass for a comment or markup.
 */
void put_edge_end(FILE *out, const char *text);

/* `, "key": value` on a line of its own in a JSON object. */
void put_member(FILE *out, const char *key, double value);

/* The same for "notes", a list of the lines of that text. */
void put_notes_json(FILE *out, const char *notes);

/* Whether the text is an integer in its one plain spelling, short enough to be exact anywhere. */
bool is_integer(const char *text);

#endif
