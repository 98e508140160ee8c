/* tscd draw: a graph and its parts as SVG. */
#include "commands/draw.h"

#include <math.h>
#include <string.h>

#include "core/format.h"
#include "core/job.h"
#include "core/options.h"
#include "core/progress.h"
#include "drawing/colours.h"
#include "drawing/picture.h"
#include "drawing/shape.h"
#include "input/input.h"
#include "input/parts.h"
#include "output/output.h"

enum {
    MOST_VERTICES = 50000, /* beyond these, only the parts are drawn */
    FEW_VERTICES = 600,    /* that are drawn in one disc if they come without parts */
    FEW_EDGES = 6000,      /* that each get a width */
    MOST_EDGES = 200000,   /* beyond these, an even share is drawn */
    LONGEST_NAME = 32,
    MOST_NAMED = 120,
    MOST_WEIGHED = 8, /* discs, for the weights between them to be written out */
    FOUND_PARTS = 8,  /* of a large graph that comes without any */
    LEGEND_WIDTH = 380,
    LEGEND_ROW = 20
};

typedef struct {
    FILE *out;
    const tscd_graph *graph;
    const parts_t *parts;
    const picture_t *picture;
} drawing_t;

static uint32_t colour_of(const picture_t *picture, int32_t d)
{
    return picture->disc[d].part < 0 ? 0x999999 : picture->colour[picture->disc[d].part];
}

/* At most so many characters, the last of them dots if there are more. */
static void put_shortened(FILE *out, const char *text, int32_t characters)
{
    size_t length = 0, kept = 0;
    for (; text[length] && characters > 0; characters--) {
        kept = length++;
        while ((text[length] & 0xC0) == 0x80)
            length++;
    }
    put_xml(out, text, text[length] ? kept : length);
    put_text(out, text[length] ? "\xE2\x80\xA6" : "");
}

static void put_disc_name(const drawing_t *drawing, int32_t d, int32_t characters)
{
    const int32_t part = drawing->picture->disc[d].part;
    if (part < 0)
        put(drawing->out, "%" PRId32 " more", drawing->parts->k - d);
    else if (drawing->parts->label)
        put_shortened(drawing->out, drawing->parts->label[part], characters);
    else
        put_count(drawing->out, part);
}

static void put_line(FILE *out, point_t from, point_t to, double width)
{
    put(out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke-width=\"%.2f\"/>\n", from.x, from.y, to.x,
        to.y, width);
}

/* Leaves the tag open. */
static void put_circle(FILE *out, point_t centre, double radius, uint32_t colour)
{
    put(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"#%06" PRIx32 "\"", centre.x,
        centre.y, radius, colour);
}

static void open_text(FILE *out, double x, double y)
{
    put(out, "<text x=\"%.1f\" y=\"%.1f\">", x, y);
}

static const char INNER_STYLE[] = "stroke=\"#8a8a8a\"",
                  CUT_STYLE[] = "stroke=\"#c1121f\" stroke-dasharray=\"5 3\"",
                  BETWEEN_STYLE[] = "stroke=\"#c1121f\"";

/* Labels are written twice, first as a white outline, so that lines do not cross them out. */
static void open_labels(FILE *out, double size, bool outline)
{
    put(out, "<g text-anchor=\"middle\" font-size=\"%.1f\"%s>\n", size,
        outline
            ? " stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\" aria-hidden=\"true\""
            : "");
}

static int64_t edge_stride(const picture_t *picture)
{
    return picture->edge_count / (MOST_EDGES + 1) + 1;
}

static void draw_few_edges(const drawing_t *drawing, bool cut)
{
    const picture_t *picture = drawing->picture;
    const tscd_edge *const end = picture->edges + picture->edge_count;
    double mean = 0;
    for (const tscd_edge *edge = picture->edges; edge < end; edge++)
        mean += edge->weight / (double)picture->edge_count;
    put(drawing->out, "<g class=\"%s\" %s stroke-opacity=\"%.2f\">\n", cut ? "cut" : "inner",
        cut ? CUT_STYLE : INNER_STYLE,
        picture->shaped ? 0.8 : fmax(0.15, fmin(0.9, 12 / sqrt((double)picture->edge_count + 1))));
    for (const tscd_edge *edge = picture->edges; edge < end; edge++)
        if ((drawing->parts->part[edge->from] != drawing->parts->part[edge->to]) == cut)
            put_line(drawing->out, picture->place[edge->from], picture->place[edge->to],
                     mean > 0 ? fmax(0.4, fmin(5, 1.2 * sqrt(edge->weight / mean))) : 1);
    put_text(drawing->out, "</g>\n");
}

/* Many to a path, which keeps the file small. Those across discs are faint, as they pile up. */
static void draw_many_edges(const drawing_t *drawing, bool cut)
{
    enum {
        EDGES_TO_A_PATH = 100
    };
    const picture_t *picture = drawing->picture;
    const double shown = fmin((double)picture->edge_count, MOST_EDGES);
    const double thickness = fmax(0.2, fmin(1, picture->spacing / (cut ? 6 : 12)));
    put(drawing->out,
        "<g class=\"%s\" %s fill=\"none\" stroke-width=\"%.2f\" stroke-opacity=\"%.3f\">\n<path "
        "d=\"",
        cut ? "cut" : "inner", cut ? BETWEEN_STYLE : INNER_STYLE, picture->shaped ? thickness : 0.4,
        picture->shaped ? 0.8 : fmax(0.02, 1500 / shown));
    for (int64_t i = 0, drawn = 0; i < picture->edge_count; i += edge_stride(picture)) {
        const tscd_edge *edge = &picture->edges[i];
        const point_t from = picture->place[edge->from], to = picture->place[edge->to];
        if ((drawing->parts->part[edge->from] != drawing->parts->part[edge->to]) != cut)
            continue;
        drawn++;
        if (drawn % EDGES_TO_A_PATH == 0)
            put_text(drawing->out, "\"/>\n<path d=\"");
        put(drawing->out, "M%.1f %.1fL%.1f %.1f", from.x, from.y, to.x, to.y);
    }
    put_text(drawing->out, "\"/>\n</g>\n");
}

static void label_vertices(const drawing_t *drawing, double radius, bool outline)
{
    const picture_t *picture = drawing->picture;
    const double size = fmin(13, fmax(9, picture->spacing / 4));
    open_labels(drawing->out, size, outline);
    for (int32_t v = 0; v < picture->n; v++) {
        const char *const name = tscd_graph_name(drawing->graph, v);
        const double half = 0.3 * size * fmin((double)strlen(name), LONGEST_NAME);
        open_text(drawing->out, fmax(half, fmin(PICTURE_WIDTH - half, picture->place[v].x)),
                  picture->place[v].y + radius + size);
        put_shortened(drawing->out, name, LONGEST_NAME);
        put_text(drawing->out, "</text>\n");
    }
    put_text(drawing->out, "</g>\n");
}

static void draw_vertices(const drawing_t *drawing)
{
    const picture_t *picture = drawing->picture;
    FILE *out = drawing->out;
    const bool few = picture->n <= FEW_VERTICES;
    const double radius =
        fmin(9, few ? fmax(2.5, picture->spacing / 5) : fmax(0.8, picture->spacing / 2.8));
    for (int32_t d = 0; d < picture->discs && !picture->shaped; d++) {
        put_circle(out, picture->disc[d].centre, picture->disc[d].radius, colour_of(picture, d));
        put_text(out, " fill-opacity=\"0.1\"/>\n");
    }
    for (int32_t cut = 0; cut < 2; cut++)
        (picture->edge_count <= FEW_EDGES ? draw_few_edges : draw_many_edges)(drawing, cut);
    for (int32_t v = 0; v < picture->n; v++) {
        const char *const name = tscd_graph_name(drawing->graph, v);
        put_circle(out, picture->place[v], radius, picture->colour[drawing->parts->part[v]]);
        put_text(out, few ? " stroke=\"#fff\"><title>" : "><title>");
        put_xml(out, name, strlen(name));
        put_text(out, "</title></circle>\n");
    }
    for (int32_t pass = 0; picture->n <= MOST_NAMED && pass < 2; pass++)
        label_vertices(drawing, radius, pass == 0);
}

static void label_parts(const drawing_t *drawing, bool outline)
{
    const picture_t *picture = drawing->picture;
    FILE *out = drawing->out;
    open_labels(out, 13, outline);
    for (int32_t d = 0; d < picture->discs; d++) {
        const point_t centre = picture->disc[d].centre;
        open_text(out, centre.x, centre.y + 4);
        put_disc_name(drawing, d, LONGEST_NAME / 2);
        put_text(out, "</text>\n");
        /* Off the middle, where the lines across the ring all meet. */
        for (int32_t e = 0; picture->discs <= MOST_WEIGHED && e < d; e++) {
            const point_t other = picture->disc[e].centre;
            const double length = hypot(other.x - centre.x, other.y - centre.y),
                         clear = length - picture->disc[d].radius - picture->disc[e].radius;
            const double along = (picture->disc[d].radius + 0.42 * clear) / length;
            if (picture->between[d][e] > 0) {
                open_text(out, centre.x + along * (other.x - centre.x),
                          centre.y + along * (other.y - centre.y) + 4);
                put(out, "%.7g</text>\n", picture->between[d][e]);
            }
        }
    }
    put_text(out, "</g>\n");
}

static double heaviest_link(const picture_t *picture)
{
    double heaviest = 0;
    for (int32_t d = 0; d < picture->discs; d++)
        for (int32_t e = 0; e < d; e++)
            heaviest = fmax(heaviest, picture->between[d][e]);
    return heaviest;
}

static double widest_line(const picture_t *picture)
{
    return picture->discs <= MOST_WEIGHED ? 12 : 6;
}

static void draw_parts(const drawing_t *drawing)
{
    const picture_t *picture = drawing->picture;
    const double heaviest = heaviest_link(picture);
    put(drawing->out, "<g class=\"cut\" %s stroke-opacity=\"0.4\">\n", BETWEEN_STYLE);
    for (int32_t d = 0; d < picture->discs; d++)
        for (int32_t e = 0; e < d; e++)
            if (picture->between[d][e] > 0)
                put_line(drawing->out, picture->disc[d].centre, picture->disc[e].centre,
                         fmax(0.2, widest_line(picture) * (picture->between[d][e] / heaviest)));
    put_text(drawing->out, "</g>\n");
    for (int32_t d = 0; d < picture->discs; d++) {
        put_circle(drawing->out, picture->disc[d].centre, picture->disc[d].radius,
                   colour_of(picture, d));
        put_text(drawing->out, "/>\n");
    }
    label_parts(drawing, true);
    label_parts(drawing, false);
}

static void draw_legend(const drawing_t *drawing, double cut)
{
    const picture_t *picture = drawing->picture;
    FILE *out = drawing->out;
    const double x = PICTURE_WIDTH;
    double y = PICTURE_MARGIN;
    put_text(out, "<g class=\"legend\" font-size=\"13\">\n");
    open_text(out, x, y);
    put(out, "%" PRId32 " vertices, %" PRId64 " edges, cut %.7g</text>\n", picture->n,
        picture->edge_count, cut);
    for (int32_t d = 0; d < picture->discs; d++) {
        y += LEGEND_ROW;
        put_circle(out, (point_t){x + 10, y - 4}, 6, colour_of(picture, d));
        put_text(out, "/>");
        open_text(out, x + 28, y);
        put_text(out, picture->disc[d].part < 0 || drawing->parts->label ? "" : "part ");
        put_disc_name(drawing, d, LONGEST_NAME);
        put(out, ": %" PRId32 " vert%s</text>\n", picture->disc[d].size,
            picture->disc[d].size == 1 ? "ex" : "ices");
    }
    if (cut > 0) {
        y += LEGEND_ROW;
        put(out, "<g %s stroke-opacity=\"%.1f\">",
            picture->place && picture->edge_count <= FEW_EDGES ? CUT_STYLE : BETWEEN_STYLE,
            picture->place ? 1 : 0.4);
        put_line(out, (point_t){x, y - 4}, (point_t){x + 21, y - 4},
                 picture->place ? 1.5 : widest_line(picture));
        put_text(out, "</g>");
        open_text(out, x + 28, y);
        put(out, picture->place ? "cut edge</text>\n" : "weight %.7g between parts</text>\n",
            heaviest_link(picture));
    }
    if (picture->place && edge_stride(picture) > 1) {
        open_text(out, x, y + LEGEND_ROW);
        put(out, "1 edge in %" PRId64 " is drawn</text>\n", edge_stride(picture));
    }
    put_text(out, "</g>\n");
}

static parts_t parts_to_draw(job_t *job, const picture_t *picture)
{
    const int32_t n = tscd_graph_vertices(job->graph);
    if (job->arguments.operands[1])
        return load_partition(job, job->arguments.operands[1]);
    const bool small = picture->shaped || n <= FEW_VERTICES;
    const parts_t parts = {small ? 1 : FOUND_PARTS, job_allocate(job, (size_t)n, sizeof(int32_t)),
                           NULL};
    if (small)
        return parts;
    if (!job->quiet)
        put(stderr,
            "too large to show otherwise: drawing %d communities; name a PARTS file to draw "
            "others\n",
            FOUND_PARTS);
    search_begin(job);
    search_end(job, tscd_detect(job->context, job->graph, parts.k, NULL, &job->result));
    memcpy(parts.part, tscd_result_parts(job->result), (size_t)n * sizeof *parts.part);
    return parts;
}

void run_draw(job_t *job)
{
    load_graph(job, true);
    if (tscd_graph_vertices(job->graph) == 0)
        fail_input(job, "the graph has no vertices, so there is nothing to draw");
    picture_t *picture = picture_new(job, tscd_graph_vertices(job->graph) <= MOST_VERTICES);
    picture->shaped = picture->place && find_shape(job, picture);
    const parts_t parts = parts_to_draw(job, picture);
    double cut = 0;
    job_check(job, tscd_score(job->context, job->graph, parts.k, parts.part, TSCD_MEASURE_CUT, &cut,
                              NULL));
    picture_arrange(job, picture, &parts);
    choose_colours(job, picture, &parts);
    const drawing_t drawing = {output_open(job, option_text(job, "-o")), job->graph, &parts,
                               picture};
    const int width = PICTURE_WIDTH + LEGEND_WIDTH;
    const double height = fmax(picture->height, PICTURE_MARGIN + LEGEND_ROW * (picture->discs + 3));
    put(drawing.out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%.0f\" viewBox=\"0 0 %d "
        "%.0f\" font-family=\"sans-serif\">\n"
        "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
        width, height, width, height);
    (picture->place ? draw_vertices : draw_parts)(&drawing);
    draw_legend(&drawing, cut);
    put_text(drawing.out, "</svg>\n");
    output_close(job);
}
