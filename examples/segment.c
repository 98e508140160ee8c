/* Splits an image into bright and dark, then paints a few strokes and solves again.
 * Usage: segment [IN.pgm [OUT.pgm]]. Without an input, or with "-", it makes a noisy disc. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <tscd.h>

enum {
    LONGEST_SIDE = 16384,
    MADE_SIDE = 128
};

/* What a boundary between two pixels of one shade costs. */
static const double SMOOTHNESS = 0.25;

typedef struct {
    int32_t width, height;
    double *shade; /* from 0 to 1 */
} image_t;

static void require(int holds, const char *complaint)
{
    if (!holds) {
        (void)fprintf(stderr, "segment: %s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static void check(const tscd_context *context, tscd_status status)
{
    require(status == TSCD_OK, tscd_context_error(context));
}

static void *allocate(int32_t count, size_t size)
{
    void *block = calloc((size_t)count, size);
    require(block != NULL, "out of memory");
    return block;
}

/* A number and the blank after it, past any blanks and comments before it. */
static int32_t read_number(FILE *in, int32_t least, int32_t most)
{
    int c = getc(in);
    for (int comment = 0; c != EOF && (comment || c == '#' || isspace(c)); c = getc(in))
        comment = c == '#' || (comment && c != '\n');
    require(isdigit(c), "the image is cut short, or has text where a number should be");
    int32_t number = 0;
    for (; isdigit(c) && number <= most; c = getc(in))
        number = 10 * number + c - '0';
    require(number >= least && number <= most, "the image has a size or shade out of range");
    return number;
}

static int32_t read_byte(FILE *in)
{
    const int byte = getc(in);
    require(byte != EOF, "the image is cut short");
    return byte;
}

static image_t read_image(const char *path)
{
    FILE *in = fopen(path, "rb");
    require(in != NULL, "cannot open the image");
    const int letter = getc(in), kind = getc(in);
    require(letter == 'P' && (kind == '2' || kind == '5'), "the image is not a PGM");
    image_t image;
    image.width = read_number(in, 1, LONGEST_SIDE);
    image.height = read_number(in, 1, LONGEST_SIDE);
    const int32_t white = read_number(in, 1, 65535);
    image.shade = allocate(image.width * image.height, sizeof(double));
    for (int32_t v = 0; v < image.width * image.height; v++) {
        int32_t shade = kind == '2' ? read_number(in, 0, white) : read_byte(in);
        if (kind == '5' && white > 255)
            shade = 256 * shade + read_byte(in);
        image.shade[v] = (double)shade / white;
    }
    (void)fclose(in);
    return image;
}

static image_t make_image(void)
{
    const image_t image = {MADE_SIDE, MADE_SIDE, allocate(MADE_SIDE * MADE_SIDE, sizeof(double))};
    uint32_t random = 1;
    for (int32_t v = 0; v < MADE_SIDE * MADE_SIDE; v++) {
        const int32_t x = v % MADE_SIDE - MADE_SIDE / 2, y = v / MADE_SIDE - MADE_SIDE / 2;
        random = 1664525 * random + 1013904223;
        image.shade[v] =
            (9 * (x * x + y * y) < MADE_SIDE * MADE_SIDE ? 0.3 : 0) + 0.7 * random / UINT32_MAX;
    }
    return image;
}

/* Joins each pixel to those left of it and above it, less firmly where the shade jumps. */
static tscd_network *build_network(tscd_context *context, const image_t *image)
{
    const int32_t n = image->width * image->height;
    int32_t *from = allocate(2 * n, sizeof *from), *to = allocate(2 * n, sizeof *to), edges = 0;
    double *weight = allocate(2 * n, sizeof *weight);
    for (int32_t v = 0; v < n; v++) {
        const int32_t neighbours[] = {v - image->width, v % image->width > 0 ? v - 1 : -1};
        for (int32_t i = 0; i < 2; i++)
            if (neighbours[i] >= 0) {
                const double jump = image->shade[v] - image->shade[neighbours[i]];
                from[edges] = neighbours[i];
                to[edges] = v;
                weight[edges++] = SMOOTHNESS / (1 + jump * jump);
            }
    }
    tscd_graph *graph = NULL;
    tscd_network *network = NULL;
    check(context, tscd_graph_from_edges(context, n, edges, from, to, weight, NULL, &graph));
    check(context, tscd_network_new(context, graph, &network));
    tscd_graph_free(graph);
    free(from);
    free(to);
    free(weight);
    return network;
}

/* Part 0 is the bright one, so a pixel pays there for how dark it is. */
static void set_shades(tscd_context *context, tscd_network *network, const image_t *image)
{
    const int32_t n = image->width * image->height;
    double *costs = allocate(n, 2 * sizeof *costs), *cost = costs;
    for (int32_t v = 0; v < n; v++) {
        *cost++ = 1 - image->shade[v];
        *cost++ = image->shade[v];
    }
    check(context, tscd_network_set_costs(context, network, n, NULL, costs));
    free(costs);
}

/* Forces the middle quarter of a row into a part, by forbidding the other. */
static void stroke(tscd_context *context, tscd_network *network, const image_t *image, int32_t row,
                   int32_t part)
{
    const double costs[] = {part == 0 ? 0 : INFINITY, part == 1 ? 0 : INFINITY};
    for (int32_t x = 3 * image->width / 8; x < 5 * image->width / 8; x++) {
        const int32_t v = row * image->width + x;
        check(context, tscd_network_set_costs(context, network, 1, &v, costs));
    }
}

static void solve(tscd_context *context, tscd_network *network, int32_t n, const char *when)
{
    double total;
    int32_t bright = 0;
    check(context, tscd_network_solve(context, network, &total));
    for (int32_t v = 0; v < n; v++)
        bright += tscd_network_part(network, v) == 0;
    printf("%s: %d of %d pixels are bright, at a total of %.2f\n", when, bright, n, total);
}

static void write_image(const char *path, const tscd_network *network, const image_t *image)
{
    FILE *out = fopen(path, "wb");
    require(out != NULL, "cannot create the output");
    (void)fprintf(out, "P5\n%d %d\n255\n", image->width, image->height);
    for (int32_t v = 0; v < image->width * image->height; v++)
        (void)putc(tscd_network_part(network, v) == 0 ? 255 : 0, out);
    require(!ferror(out) && fclose(out) == 0, "cannot write the output");
}

int main(int argc, char **argv)
{
    const image_t image =
        argc > 1 && strcmp(argv[1], "-") != 0 ? read_image(argv[1]) : make_image();
    tscd_context *context = NULL;
    require(tscd_context_new(NULL, &context) == TSCD_OK, "out of memory");
    tscd_network *network = build_network(context, &image);
    set_shades(context, network, &image);
    solve(context, network, image.width * image.height, "by shade");
    stroke(context, network, &image, image.height / 16, 0);
    stroke(context, network, &image, image.height / 2, 1);
    solve(context, network, image.width * image.height, "with strokes");
    write_image(argc > 2 ? argv[2] : "segments.pgm", network, &image);
    tscd_network_free(network);
    tscd_context_free(context);
    free(image.shade);
    return EXIT_SUCCESS;
}
