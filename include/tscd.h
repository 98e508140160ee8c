/* libtscd: maximum flow, multiway cut, communities and partitions of graphs.
 *
 * This header is the whole interface, and its reference. These rules hold throughout.
 *
 * Arguments  come in one order: context, input, options, output. A NULL context or NULL options
 *            mean the defaults. Inputs are checked, never changed, and not kept after the call.
 * Failure    is a status other than TSCD_OK; tscd_context_error() then names the cause. Objects
 *            that the call would have made are set to NULL and nothing is leaked. Any function
 *            that takes a context can return TSCD_ERROR_ARGUMENT, _MEMORY, _LIMIT or _STOPPED.
 * Objects    are freed by their own function, which accepts NULL, in any order. Pointers that an
 *            accessor returns live as long as the object. Given NULL, accessors return 0 or NULL.
 * Structs    start with their own size and only ever grow at the end. Zero is every field's
 *            default: `tscd_detect_options options = {.size = sizeof options};`. A longer struct
 *            from a newer header is accepted if the fields unknown to this library are zero.
 * Terminals  are one int32_t for each vertex: the part it must be in, or TSCD_FREE.
 * Threads    may share graphs, tables and results, which never change. A context serves one call
 *            at a time. The same input and seed give the same result for any number of threads.
 */
#ifndef TSCD_H
#define TSCD_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TSCD_VERSION "1.2.0"

/* Define TSCD_EXPORT to build the shared library itself. A program that uses it defines nothing. */
#if defined TSCD_EXPORT && defined _WIN32
#define TSCD_API __declspec(dllexport)
#elif defined TSCD_EXPORT && defined __GNUC__
#define TSCD_API __attribute__((visibility("default")))
#else
#define TSCD_API
#endif

/* A vertex that is not a terminal. */
#define TSCD_FREE (-1)

typedef struct tscd_context tscd_context;
typedef struct tscd_graph tscd_graph;
typedef struct tscd_table tscd_table;
typedef struct tscd_result tscd_result;
typedef struct tscd_network tscd_network;

typedef enum tscd_status {
    TSCD_OK = 0,
    TSCD_ERROR_ARGUMENT = 1,   /* an argument is missing, out of range or inconsistent */
    TSCD_ERROR_MEMORY = 2,     /* the allocator returned NULL */
    TSCD_ERROR_IO = 3,         /* a file could not be opened or read */
    TSCD_ERROR_FORMAT = 4,     /* a file is malformed or ambiguous */
    TSCD_ERROR_LIMIT = 5,      /* the input is larger than a documented limit */
    TSCD_ERROR_INFEASIBLE = 6, /* the constraints contradict each other */
    TSCD_ERROR_NOT_FOUND = 7,  /* no trial met the constraints; more trials might */
    TSCD_ERROR_STOPPED = 8     /* cancelled or out of time before there was any result */
} tscd_status;

/* The version of the library that is running, which may be newer than TSCD_VERSION. */
TSCD_API const char *tscd_version(void);

/* A few fixed words for a status; all there is to report after a call with a NULL context. */
TSCD_API const char *tscd_status_text(tscd_status status);

/* ---- Context ------------------------------------------------------------------------------- */

/* Memory as from malloc, realloc and free. `resize` may be NULL. With more than one thread these
 * are called concurrently. They must stay usable until the last object made with them is freed. */
typedef struct tscd_allocator {
    size_t size;
    void *user;
    void *(*allocate)(void *user, size_t bytes);
    void *(*resize)(void *user, void *block, size_t bytes);
    void (*release)(void *user, void *block);
} tscd_allocator;

/* Called on the caller's thread, up to about a hundred times a second, with an estimate of the
 * share of the work that is done. Return non-zero to stop, as the time limit would. */
typedef int32_t (*tscd_progress)(void *user, double done);

/* Makes a context with one thread, seed 0 and no time limit. A NULL allocator means malloc. */
TSCD_API tscd_status tscd_context_new(const tscd_allocator *allocator, tscd_context **context);
TSCD_API void tscd_context_free(tscd_context *context);

/* 0 is one for each processor that the process may use. Threads live only for the length of a call.
 */
TSCD_API tscd_status tscd_context_set_threads(tscd_context *context, int32_t threads);
TSCD_API tscd_status tscd_context_set_seed(tscd_context *context, uint64_t seed);

/* Seconds allowed to each later call; 0 is no limit. A search that is stopped returns TSCD_OK with
 * its best result so far and tscd_result_info.stopped set; other work fails as _STOPPED. */
TSCD_API tscd_status tscd_context_set_time_limit(tscd_context *context, double seconds);
TSCD_API tscd_status tscd_context_set_progress(tscd_context *context, tscd_progress progress,
                                               void *user);

/* Why the last call with this context failed, in UTF-8; "" if it did not. Never NULL. */
TSCD_API const char *tscd_context_error(const tscd_context *context);

/* ---- Graphs -------------------------------------------------------------------------------- */

/* Vertices are 0..n-1. Weights are not negative, and by default finite. Loops are dropped and
 * parallel edges add up. Only flows follow direction. For all else, a graph that lists every edge
 * both ways with equal weight has each edge once; in any other graph the two directions add up. */

typedef struct tscd_graph_options {
    size_t size;
    const double *vertex_weights; /* for balance and bounds, vertex by vertex; NULL: all 1 */
    int32_t directed;             /* non-zero: the edges are arcs */
    int32_t reserved;             /* 0 */
    size_t weights_per_vertex;    /* up to 32; default 1 */
    size_t infinite;              /* non-zero: edges may weigh INFINITY, for tscd_maxflow() */
    const char *const *names;     /* distinct, for messages and tscd_graph_name(); or NULL */
    const int64_t *ids;           /* without names: the numbers that messages show; or NULL */
    const double *vertex_sizes;   /* what each sends, for TSCD_MEASURE_VOLUME; NULL: all 1 */
} tscd_graph_options;

/* Edge i joins from[i] to to[i]. NULL weights are all 1. */
TSCD_API tscd_status tscd_graph_from_edges(tscd_context *context, int32_t vertices, int64_t edges,
                                           const int32_t *from, const int32_t *to,
                                           const double *weights, const tscd_graph_options *options,
                                           tscd_graph **graph);

/* Vertex v's neighbours are neighbours[offsets[v] .. offsets[v + 1] - 1], in any order, and
 * offsets[0] is 0. Each edge may be listed at both ends, as METIS has it, or at one. */
TSCD_API tscd_status tscd_graph_from_csr(tscd_context *context, int32_t vertices,
                                         const int64_t *offsets, const int32_t *neighbours,
                                         const double *weights, const tscd_graph_options *options,
                                         tscd_graph **graph);

/* The same with 32-bit offsets, as METIS and SciPy mostly hold them. */
TSCD_API tscd_status tscd_graph_from_csr32(tscd_context *context, int32_t vertices,
                                           const int32_t *offsets, const int32_t *neighbours,
                                           const double *weights, const tscd_graph_options *options,
                                           tscd_graph **graph);

typedef struct tscd_mesh_options {
    size_t size;
    int32_t shared_nodes; /* default 1; 2 joins triangles across sides, 3 tetrahedra across faces */
    int32_t nodal; /* non-zero: the nodes are the vertices, joined if they share an element */
    const tscd_graph_options *graph_options;
} tscd_mesh_options;

/* Element e has the nodes element_nodes[offsets[e] .. offsets[e + 1] - 1]. By default the elements
 * are the vertices. As in METIS, two that touch are joined if they share `shared_nodes` nodes, or
 * all but one of either's. */
TSCD_API tscd_status tscd_graph_from_mesh(tscd_context *context, int32_t elements, int32_t nodes,
                                          const int64_t *offsets, const int32_t *element_nodes,
                                          const tscd_mesh_options *options, tscd_graph **graph);

TSCD_API void tscd_graph_free(tscd_graph *graph);

TSCD_API int32_t tscd_graph_vertices(const tscd_graph *graph);

/* The number of distinct pairs of vertices that are joined. */
TSCD_API int64_t tscd_graph_edges(const tscd_graph *graph);

typedef struct tscd_edge {
    int32_t from, to;
    double weight;
} tscd_edge;

/* Fills `edges`, which has room for tscd_graph_edges() of them, in order and with from < to. */
TSCD_API tscd_status tscd_graph_copy_edges(tscd_context *context, const tscd_graph *graph,
                                           tscd_edge *edges);

/* For each of those edges, the capacity from `from` to `to` and then the one back. */
TSCD_API tscd_status tscd_graph_copy_capacities(tscd_context *context, const tscd_graph *graph,
                                                double *capacities);

/* How many weights each vertex has; 0 if the graph was given none. */
TSCD_API int32_t tscd_graph_weights_per_vertex(const tscd_graph *graph);

/* Fills `weights` with those, vertex by vertex. They are kept to about 14 digits of their sum. */
TSCD_API tscd_status tscd_graph_copy_vertex_weights(tscd_context *context, const tscd_graph *graph,
                                                    double *weights);

/* Each vertex's size, or NULL if the graph was given none. */
TSCD_API const double *tscd_graph_vertex_sizes(const tscd_graph *graph);

/* A vertex's name from its file or its options, in UTF-8. NULL if the graph has no names. */
TSCD_API const char *tscd_graph_name(const tscd_graph *graph, int32_t vertex);

/* The vertex of that name, or -1. Vertices without names are found by number: "0", "1", ... */
TSCD_API int32_t tscd_graph_find(const tscd_graph *graph, const char *name);

typedef struct tscd_graph_info {
    size_t size;
    const char *notes; /* what reading skipped, merged or assumed: one line each, or "" */
    double total_weight;
    int64_t loops;      /* dropped */
    int64_t merged;     /* listed edges that joined a pair already joined */
    int32_t components; /* connected ones, ignoring direction */
    int32_t format;     /* a tscd_format; TSCD_FORMAT_AUTO if the graph came from no file */
    int32_t directed;
    int32_t has_vertex_weights;
    int32_t source, sink; /* of a DIMACS flow problem; otherwise -1 */
    const char *layout;   /* of a table, in words: separator, header, columns; otherwise "" */
    const tscd_edge *first_edges; /* as the file lists them, before any merging */
    int64_t first_edge_count;     /* up to 5 */
} tscd_graph_info;

/* Fills `info`, whose size the caller has set. Takes time linear in the graph. */
TSCD_API tscd_status tscd_graph_describe(tscd_context *context, const tscd_graph *graph,
                                         tscd_graph_info *info);

/* ---- Files --------------------------------------------------------------------------------- */

typedef enum tscd_format {
    TSCD_FORMAT_AUTO = 0,     /* recognise by content and extension */
    TSCD_FORMAT_EDGELIST = 1, /* also CSV, TSV, SNAP, KONECT and NCOL */
    TSCD_FORMAT_METIS = 2,
    TSCD_FORMAT_DIMACS = 3,
    TSCD_FORMAT_MATRIX_MARKET = 4,
    TSCD_FORMAT_GML = 5,
    TSCD_FORMAT_GRAPHML = 6,
    TSCD_FORMAT_PAJEK = 7,
    TSCD_FORMAT_SIF = 8,
    TSCD_FORMAT_MATRIX = 9,   /* an adjacency matrix as a table */
    TSCD_FORMAT_ADJLIST = 10, /* a vertex and its neighbours on each line */
    TSCD_FORMAT_GEXF = 11,
    TSCD_FORMAT_JSON = 12, /* node-link */
    TSCD_FORMAT_MESH = 13  /* METIS's elements and their nodes */
} tscd_format;

typedef enum tscd_header {
    TSCD_HEADER_AUTO = 0,
    TSCD_HEADER_PRESENT = 1,
    TSCD_HEADER_ABSENT = 2
} tscd_header;

/* The layout of a file about a graph's vertices. By default each choice is worked out from its
 * rows. */
typedef struct tscd_table_options {
    size_t size;
    /* By title or from 1, the name and then the values: "id,population". For links, all names. */
    const char *columns;
    const char *role;  /* what messages call the table in the command's flags, such as "truth" */
    FILE *stream;      /* read if there is one; the path then only names it */
    int32_t header;    /* a tscd_header */
    int32_t separator; /* an ASCII character; ' ' is any run of blanks */
} tscd_table_options;

typedef struct tscd_read_options {
    size_t size;
    const char *name;          /* of the input, for messages and its extension; default: the path */
    const char *weight_column; /* the column or attribute with the weights; "4" is the fourth */
    int32_t format;            /* a tscd_format */
    int32_t directed;          /* non-zero: edges are arcs unless the file says otherwise */
    int32_t unweighted;        /* non-zero: ignore weights; every joined pair weighs 1 */
    int32_t max_vertices; /* the most a header may declare; default: 10^7 + the input's bytes */
    /* A roster of `name [weight ...]` rows. It adds the vertices that have no edge, after the
     * others, and its weights replace the file's. Read from the stream if there is one; the path
     * then only names it. */
    const char *nodes;
    FILE *nodes_stream;
    int32_t infinite; /* non-zero: edges may weigh "inf", for tscd_maxflow() */
    int32_t reserved; /* 0 */
    /* For a graph that is a table; by default each is worked out from its rows. */
    int32_t header;      /* a tscd_header */
    int32_t separator;   /* an ASCII character; ' ' is any run of blanks */
    const char *columns; /* the ends and perhaps the weights, by title or from 1: "2,3,hours" */
    const tscd_table_options *nodes_options; /* the roster's columns, header and separator */
    int32_t shared_nodes, nodal;             /* for a mesh, as in tscd_mesh_options */
} tscd_read_options;

/* Read a graph, packed with gzip or not. On Windows a path is UTF-8; a stream is read to its end
 * and left open. Vertices are numbered in order of first appearance. Also: TSCD_ERROR_IO,
 * TSCD_ERROR_FORMAT. */
TSCD_API tscd_status tscd_graph_read(tscd_context *context, const char *path,
                                     const tscd_read_options *options, tscd_graph **graph);
TSCD_API tscd_status tscd_graph_read_stream(tscd_context *context, FILE *stream,
                                            const tscd_read_options *options, tscd_graph **graph);
TSCD_API tscd_status tscd_graph_read_memory(tscd_context *context, const void *data, size_t bytes,
                                            const tscd_read_options *options, tscd_graph **graph);

typedef enum tscd_table_kind {
    TSCD_TABLE_PARTS = 0,        /* `name label` lines: terminals, a partition or a ground truth */
    TSCD_TABLE_LINKS = 1,        /* `name name ...` lines: a link between every two on a line */
    TSCD_TABLE_COSTS = 2,        /* `name cost cost ...` lines: what the vertex pays in each part */
    TSCD_TABLE_FORMER_PARTS = 3, /* parts of an earlier graph: a vertex that is gone is skipped */
    TSCD_TABLE_GROUPS = 4 /* links, kept as their lines; only so may a line have over 1,023 names */
} tscd_table_kind;

/* Read a file about the vertices of `graph`, as tolerantly as an edge list. `kind` is a
 * tscd_table_kind. Also: TSCD_ERROR_IO, TSCD_ERROR_FORMAT. */
TSCD_API tscd_status tscd_table_read(tscd_context *context, const tscd_graph *graph,
                                     const char *path, int32_t kind, tscd_table **table);
TSCD_API tscd_status tscd_table_read_stream(tscd_context *context, const tscd_graph *graph,
                                            FILE *stream, int32_t kind, tscd_table **table);
TSCD_API tscd_status tscd_table_read_memory(tscd_context *context, const tscd_graph *graph,
                                            const void *data, size_t bytes, int32_t kind,
                                            tscd_table **table);
TSCD_API tscd_status tscd_table_read_with(tscd_context *context, const tscd_graph *graph,
                                          const char *path, int32_t kind,
                                          const tscd_table_options *options, tscd_table **table);
TSCD_API void tscd_table_free(tscd_table *table);

/* Parts: one part or TSCD_FREE for each vertex, and `count` is the number of labels. Labels become
 * parts 0..count-1, in numerical order if all are integers and else in order of appearance.
 * Links: two vertices for each link, and `count` is the number of links.
 * Groups: each line's vertices and then TSCD_FREE, `count` values in all. `count` may be NULL. */
TSCD_API const int32_t *tscd_table_values(const tscd_table *table, int64_t *count);

/* Costs: `parts` for each vertex, 0 where it is not listed; NULL for another kind of table. The
 * labels are the titles in its header, if it has one. `parts` may be NULL. */
TSCD_API const double *tscd_table_costs(const tscd_table *table, int32_t *parts);

/* The label that became `part`, or NULL if there is none. */
TSCD_API const char *tscd_table_label(const tscd_table *table, int32_t part);

/* What reading skipped or assumed: one line each, or "". */
TSCD_API const char *tscd_table_notes(const tscd_table *table);

/* ---- Results ------------------------------------------------------------------------------- */

/* Every algorithm puts each vertex in one of k parts, numbered 0..k-1, none of them empty unless
 * there are costs. Terminals keep the numbers they were given. */

TSCD_API void tscd_result_free(tscd_result *result);

/* Each vertex's part. */
TSCD_API const int32_t *tscd_result_parts(const tscd_result *result);

/* The number of vertices in each part. */
TSCD_API const int32_t *tscd_result_sizes(const tscd_result *result);

/* The weight of the edges between parts, each counted once. For tscd_maxflow() on a directed
 * graph, of the arcs from part 0 to part 1: the value of the flow. */
TSCD_API double tscd_result_cut(const tscd_result *result);

typedef struct tscd_result_info {
    size_t size;
    double lower_bound; /* no answer to the problem has a smaller cut; 0 where nothing is known */
    double imbalance;   /* the most that a part weighs over its share, less 1, in any weight */
    double objective;   /* what the search compared trials by; less is better */
    int32_t k;          /* the number of parts */
    int32_t trial;      /* the trial that won: the first of those with the least objective */
    int32_t optimal;    /* non-zero: the cut is proven least, and equals lower_bound */
    int32_t stopped;    /* non-zero: the time limit or the progress callback cut the search short */
    int64_t moved;      /* vertices that left their part in tscd_constraints.start */
} tscd_result_info;

/* Fills `info`, whose size the caller has set. */
TSCD_API tscd_status tscd_result_describe(tscd_context *context, const tscd_result *result,
                                          tscd_result_info *info);

/* What tscd_maxflow() was asked to keep, or NULL. `count` may be NULL. The flows have an entry for
 * every arc, or for every edge, turned the way its flow runs; the entry's weight is the flow. */
TSCD_API const tscd_edge *tscd_result_cut_edges(const tscd_result *result, int64_t *count);
TSCD_API const tscd_edge *tscd_result_flows(const tscd_result *result, int64_t *count);

/* From tscd_detect(), or else NULL: how sure each vertex's part is, from 0 to 1. It ranks the
 * vertices, and is no probability. */
TSCD_API const double *tscd_result_confidence(const tscd_result *result);

/* Where tscd_detect() chose k, or else NULL: that k, and then those of the other levels, the
 * best first. `count` may be NULL. */
TSCD_API const int32_t *tscd_result_k_candidates(const tscd_result *result, int64_t *count);

/* The communities at one scale. Each level divides the parts of the one before. */
typedef struct tscd_level {
    size_t size;
    const int32_t *parts; /* each vertex's, in 0..k-1; they live as long as the result */
    double resolution;    /* at which it was found; 0 if the graph shows no communities */
    double modularity;    /* at resolution 1, so that levels can be compared */
    int32_t k;
    int32_t chosen; /* non-zero: these are the result's own parts */
} tscd_level;

/* The number of levels: 1 to 4 from tscd_detect() without k, and else 0. */
TSCD_API int32_t tscd_result_levels(const tscd_result *result);

/* Fills `level`, whose size the caller has set. Index 0 is the coarsest. */
TSCD_API tscd_status tscd_result_level(tscd_context *context, const tscd_result *result,
                                       int32_t index, tscd_level *level);

/* From tscd_detect() without k: what else was done than to seek the greatest modularity at the
 * chosen level's resolution, one line each. With none, it is "", and that resolution and the same
 * seed give the same parts again, unless the call was stopped. "" from any other call. */
TSCD_API const char *tscd_result_notes(const tscd_result *result);

/* From tscd_detect() without k but with a start or terminals, or else NULL: for each part, the part
 * of theirs that it continues, or TSCD_FREE for a new community. A part keeps its number if that is
 * below k; the others take the numbers that are left. */
TSCD_API const int32_t *tscd_result_origins(const tscd_result *result);

/* ---- Cuts ---------------------------------------------------------------------------------- */

/* Costs say what each vertex pays in each part: costs[v * k + p]. They have any sign, and INFINITY
 * forbids the part. With costs, terminals are optional and parts may be empty; what is minimised is
 * the total of cut and costs, which the result has as its objective and bounds by lower_bound. */

typedef enum tscd_effort {
    TSCD_EFFORT_DEFAULT = 0,
    TSCD_EFFORT_FAST = 1,
    TSCD_EFFORT_STRONG = 2
} tscd_effort;

typedef struct tscd_maxflow_options {
    size_t size;
    int32_t keep_cut_edges; /* non-zero: for tscd_result_cut_edges() */
    int32_t keep_flows;     /* non-zero: for tscd_result_flows() */
    const double *costs;    /* two for each vertex, or NULL */
} tscd_maxflow_options;

/* The maximum flow from the terminals of part 0 to those of part 1, and of the minimum cuts the one
 * with the smallest part 0. Exact for integer weights while the answer is below 2^53. `terminals`
 * may be NULL for a graph that brings its own source and sink. An infinite flow is
 * TSCD_ERROR_INFEASIBLE. */
TSCD_API tscd_status tscd_maxflow(tscd_context *context, const tscd_graph *graph,
                                  const int32_t *terminals, const tscd_maxflow_options *options,
                                  tscd_result **result);

/* A network is a cut into two parts with costs, which is solved again quickly when a few of them
 * change. It copies what it needs of the graph, follows directions, and starts with all costs 0.
 * Weights and costs are rounded to about 15 digits of the heaviest vertex's edges. One thread at a
 * time may use it, and any call that fails or is stopped leaves it usable. */
TSCD_API tscd_status tscd_network_new(tscd_context *context, const tscd_graph *graph,
                                      tscd_network **network);
TSCD_API void tscd_network_free(tscd_network *network);

/* Replaces the costs of vertices[i] by costs[2 * i] and costs[2 * i + 1]. NULL vertices are
 * 0..count-1. After an error, none has changed. */
TSCD_API tscd_status tscd_network_set_costs(tscd_context *context, tscd_network *network,
                                            int32_t count, const int32_t *vertices,
                                            const double *costs);

/* Finds the least total of cut and costs, with the smallest part 0. `total` may be NULL. */
TSCD_API tscd_status tscd_network_solve(tscd_context *context, tscd_network *network,
                                        double *total);

/* The part of a vertex in the last solution; TSCD_FREE if there is none, or no such vertex. */
TSCD_API int32_t tscd_network_part(const tscd_network *network, int32_t vertex);

/* Fills `parts` with that for every vertex. */
TSCD_API tscd_status tscd_network_copy_parts(tscd_context *context, const tscd_network *network,
                                             int32_t *parts);

typedef struct tscd_multiway_options {
    size_t size;
    size_t bound_bytes;  /* the most memory the lower bound may use; default 1 GiB */
    int32_t effort;      /* a tscd_effort */
    int32_t no_refine;   /* non-zero: isolating cuts alone */
    int32_t exact;       /* non-zero: search until the cut is proven least; may take very long */
    int32_t reserved;    /* 0 */
    const double *costs; /* `parts` for each vertex, or NULL */
    size_t parts;        /* 0 without costs */
} tscd_multiway_options;

/* A light cut that separates k sets of terminals, with a lower bound. Without costs, each of the
 * parts 0..k-1 must have a terminal, and unless stopped the cut is at most 2 - 2/k times the least.
 */
TSCD_API tscd_status tscd_multiway(tscd_context *context, const tscd_graph *graph,
                                   const int32_t *terminals, const tscd_multiway_options *options,
                                   tscd_result **result);

typedef struct tscd_kcut_options {
    size_t size;
} tscd_kcut_options;

/* A light cut into k parts of any size (MKWC): unless stopped, the least for k = 2 and at most
 * 2 - 2/k times the least otherwise. */
TSCD_API tscd_status tscd_kcut(tscd_context *context, const tscd_graph *graph, int32_t k,
                               const tscd_kcut_options *options, tscd_result **result);

/* ---- Searches ------------------------------------------------------------------------------ */

/* A search runs independent trials and keeps the best. Its options begin alike:
 *
 *   terminals    vertices whose part, below k, is fixed; NULL for none
 *   effort       a tscd_effort: how much each trial does, and how many there are by default
 *   trials       how many to run
 *   first_trial  the number of the first. Trial i depends only on the input, the seed and i, so
 *                machines can each run a range: the least (objective, trial) is the overall result
 *   no_refine    non-zero: the paper's algorithm alone, with no local improvement
 *
 * and each points to constraints, which may be NULL. They combine freely, and hold together with
 * any that the options set. Every answer is checked against them before it is returned. A search
 * fails as TSCD_ERROR_INFEASIBLE if it sees that they contradict each other, and as
 * TSCD_ERROR_NOT_FOUND or _STOPPED if no trial met them all. */

typedef struct tscd_constraints {
    size_t size;
    const int32_t *terminals;
    const int32_t *apart;       /* vertices that must all be in different parts */
    const int32_t *must_link;   /* pairs that must share a part, two vertices for each */
    const int32_t *cannot_link; /* pairs that must not */
    /* A partition to improve, whose part numbers are kept; TSCD_FREE for a new vertex. */
    const int32_t *start;
    /* Each part's share, as k positive numbers with any sum; NULL: equal. Shares or an imbalance
     * make any search balance its parts as tscd_partition() does. */
    const double *shares;
    int64_t must_link_count, cannot_link_count; /* of pairs */
    double imbalance;              /* 0.03 lets a part be 3% above its share, and sets no least */
    double min_weight, max_weight; /* of every part, in the first vertex weight */
    double move_cost;              /* added to the cut for each vertex that leaves its start */
    int32_t min_size, max_size;    /* of every part, in vertices */
    int32_t apart_count;
    int32_t apart_top; /* this many vertices of highest degree are apart too */
    int32_t connected; /* non-zero: every part is in one piece */
    int32_t reserved;  /* 0 */
    /* In the place of an imbalance: for each part, the most that it may have of each vertex weight,
     * as a share of that weight's total. Without weights, one number a part, for its vertices. */
    const double *limits;
    size_t padding; /* ignored: some 32-bit programs built for 1.2 leave it unset */
    /* Beside limits, and laid out as they are: the least that each part should have. With floors,
     * both are aims for sizes too, as they always are for weights: a miss is no failure. Only
     * connected parts that the graph's components rule out are still TSCD_ERROR_INFEASIBLE. */
    const double *floors;
    size_t unused; /* 0 */
} tscd_constraints;

typedef enum tscd_candidates {
    TSCD_CANDIDATES_DEGREE = 0,
    TSCD_CANDIDATES_CENTRALITY = 1
} tscd_candidates;

typedef enum tscd_locality {
    TSCD_LOCALITY_DIFFUSION = 0,
    TSCD_LOCALITY_HOPS = 1
} tscd_locality;

typedef enum tscd_select {
    TSCD_SELECT_AUTO = 0,
    TSCD_SELECT_CONDUCTANCE = 1,
    TSCD_SELECT_CUT = 2
} tscd_select;

typedef struct tscd_detect_options {
    size_t size;
    const int32_t *terminals; /* known members; parts that have none are discovered */
    int32_t effort, trials, first_trial, no_refine;
    int32_t candidates;      /* a tscd_candidates: how vertices are ranked as centres */
    int32_t candidate_count; /* the paper's p; default 10 times k */
    int32_t area_size;       /* l + 1: a centre and the l nearest to it; default: half a part */
    int32_t nearest;         /* h, the vertices that centrality looks at; default n/k, up to 256 */
    int32_t locality;        /* a tscd_locality: what "near" means for an area */
    int32_t select;          /* a tscd_select: what the best trial has least of */
    const tscd_constraints *constraints;
    size_t unused;     /* 0 */
    double resolution; /* of modularity, if k is 0; larger gives smaller communities; 0: chosen */
} tscd_detect_options;

/* Finds k communities (TSECD). By default trials of several kinds run until they agree, and the
 * answer is their consensus, or k communities by way of Leiden if those fit better. Given
 * `trials` or `first_trial`, the best trial takes the place of the consensus. Setting
 * `no_refine` or any field from there to `select` runs the paper's trials alone.
 *
 * With a k of 0, finds as many as there are, within the constraints: connected communities of great
 * modularity (Leiden), at the resolution given or at one that a scan chooses. A graph that shows
 * none is one community, or its components. Communities of a start may then split, merge or vanish.
 */
TSCD_API tscd_status tscd_detect(tscd_context *context, const tscd_graph *graph, int32_t k,
                                 const tscd_detect_options *options, tscd_result **result);

typedef enum tscd_objective {
    TSCD_OBJECTIVE_CUT = 0,
    TSCD_OBJECTIVE_VOLUME = 1 /* TSCD_MEASURE_VOLUME, which ignores the edges' weights */
} tscd_objective;

typedef struct tscd_partition_options {
    size_t size;
    const int32_t *terminals;
    int32_t effort, trials, first_trial, no_refine;
    double imbalance; /* 0.03 lets a part be 3% above the mean, and sets no least size */
    const tscd_constraints *constraints;
    size_t unused;     /* 0 */
    int32_t objective; /* a tscd_objective: what is to be least */
    int32_t reserved;  /* 0 */
} tscd_partition_options;

/* Finds k parts with a light cut, each of floor or ceil of its share of the vertices. If vertices
 * have weights, each of those is balanced instead, as closely as the search can: a miss is no
 * failure, and tscd_result_info.imbalance tells of it. `no_refine` is the paper's min-star.
 * Terminals that do not fit in their part are TSCD_ERROR_INFEASIBLE. */
TSCD_API tscd_status tscd_partition(tscd_context *context, const tscd_graph *graph, int32_t k,
                                    const tscd_partition_options *options, tscd_result **result);

/* Given parts numbered as a result's would be, returns non-zero if they will do. It must depend on
 * the parts alone, and is called concurrently when the context has more than one thread. */
typedef int32_t (*tscd_predicate)(void *user, int32_t vertices, int32_t k, const int32_t *parts);

typedef enum tscd_merge {
    TSCD_MERGE_EDGE = 0,   /* along edges, in proportion to their weight */
    TSCD_MERGE_UNIFORM = 1 /* any two vertices, as the paper has it */
} tscd_merge;

typedef struct tscd_contract_options {
    size_t size;
    const int32_t *terminals;
    int32_t effort, trials, first_trial, no_refine;
    const int32_t *apart;       /* vertices that must all be in different parts */
    const int32_t *must_link;   /* pairs that must share a part, two vertices for each */
    const int32_t *cannot_link; /* pairs that must not */
    tscd_predicate predicate;
    void *user;                                 /* for the predicate */
    int64_t must_link_count, cannot_link_count; /* of pairs */
    int32_t apart_count;
    int32_t apart_top;          /* this many vertices of highest degree are apart too */
    int32_t min_size, max_size; /* of every part, in vertices */
    int32_t merge;              /* a tscd_merge */
    int32_t reserved;           /* 0 */
    const tscd_constraints *constraints;
    size_t unused; /* 0 */
} tscd_contract_options;

/* Finds k parts with a light cut that meet every constraint, and are otherwise of any size (NMBCD).
 * The options' own links and sizes mean what they do in tscd_constraints. */
TSCD_API tscd_status tscd_contract(tscd_context *context, const tscd_graph *graph, int32_t k,
                                   const tscd_contract_options *options, tscd_result **result);

/* How many independent trials, each succeeding with this chance, include a success with this
 * confidence. Infinite if no number does, and NaN unless both are from 0 to 1. */
TSCD_API double tscd_trials_needed(double chance, double confidence);

/* ---- Generators ---------------------------------------------------------------------------- */

typedef enum tscd_model {
    TSCD_MODEL_PLANTED = 0, /* equal communities, edges at random; by default Girvan and Newman's */
    TSCD_MODEL_LFR = 1      /* degrees and sizes by power laws */
} tscd_model;

typedef struct tscd_generate_options {
    size_t size;
    int32_t model;              /* a tscd_model */
    int32_t vertices;           /* default 128; for LFR, 1000 */
    int32_t k;                  /* default 4; for LFR, as many as the sizes make */
    int32_t max_degree;         /* LFR; default 3 times the mean, as far as that fits */
    int32_t min_size, max_size; /* LFR without k; default max_degree + 1, and 3 times min_size */
    double degree;              /* the mean; default 16 */
    double mixing;              /* the share of the edges that join two communities; 0 is none */
    double degree_exponent, size_exponent; /* LFR; default 2 and 1 */
} tscd_generate_options;

/* Draws a graph with known communities from the context's seed. `truth` may be NULL. */
TSCD_API tscd_status tscd_generate(tscd_context *context, const tscd_generate_options *options,
                                   tscd_graph **graph, tscd_result **truth);

/* ---- Measures ------------------------------------------------------------------------------ */

/* For a part of s vertices, with weight m inside it and c leaving it, in a graph of n vertices and
 * total weight M. A quotient by zero counts as 0. */
typedef enum tscd_measure {
    TSCD_MEASURE_CUT = 0,              /* c; alone among these, its total is half the sum */
    TSCD_MEASURE_CONDUCTANCE = 1,      /* c / (2m + c) */
    TSCD_MEASURE_EXPANSION = 2,        /* c / s */
    TSCD_MEASURE_CUT_RATIO = 3,        /* c / (s (n - s)) */
    TSCD_MEASURE_NORMALIZED_CUT = 4,   /* c / (2m + c) + c / (2 (M - m) + c) */
    TSCD_MEASURE_AVERAGE_ODF = 5,      /* the mean share of a member's weight that leaves */
    TSCD_MEASURE_INTERNAL_DENSITY = 6, /* 1 - 2e / (s (s - 1)), for e inner edges of any weight */
    TSCD_MEASURE_MODULARITY = 7,       /* m / M - ((2m + c) / 2M)^2 */
    TSCD_MEASURE_PIECES = 8,           /* the connected components of the part */
    TSCD_MEASURE_VOLUME = 9 /* over its vertices: size times the other parts next to it */
} tscd_measure;

/* Evaluates a tscd_measure on `parts`, one number in 0..k-1 for each vertex. `total` gets the sum
 * over the parts and `each` the k terms, 0 for an empty part; either may be NULL. */
TSCD_API tscd_status tscd_score(tscd_context *context, const tscd_graph *graph, int32_t k,
                                const int32_t *parts, int32_t measure, double *total, double *each);

/* The same for modularity at a resolution r, which is not negative: m / M - r ((2m + c) / 2M)^2. */
TSCD_API tscd_status tscd_modularity(tscd_context *context, const tscd_graph *graph, int32_t k,
                                     const int32_t *parts, double resolution, double *total,
                                     double *each);

typedef struct tscd_agreement {
    size_t size;
    int64_t misplaced; /* the fewest vertices to move, once parts are matched one to one */
    double nmi;        /* mutual information over the mean of the two entropies */
    double ari;        /* adjusted Rand index */
} tscd_agreement;

/* Compares two partitions whose parts are numbered below `vertices`, leaving out any vertex that is
 * TSCD_FREE in either. Fills `agreement`, whose size the caller has set. */
TSCD_API tscd_status tscd_compare(tscd_context *context, int32_t vertices, const int32_t *parts,
                                  const int32_t *truth, tscd_agreement *agreement);

#ifdef __cplusplus
}
#endif

#endif
