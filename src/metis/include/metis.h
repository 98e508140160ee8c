/* The partitioning calls of METIS 5.1, served by libtscd. docs/metis.md says how they differ.
 *
 * Every number is passed by address. An optional array is NULL for its default. */
#ifndef TSCD_METIS_H
#define TSCD_METIS_H

#include <inttypes.h>

#define METIS_VER_MAJOR 5
#define METIS_VER_MINOR 1
#define METIS_VER_SUBMINOR 0

#define IDXTYPEWIDTH 32
#define REALTYPEWIDTH 32
typedef int32_t idx_t;
typedef float real_t;
#define IDX_MAX INT32_MAX
#define IDX_MIN INT32_MIN
#define PRIDX PRId32
#define SCIDX SCNd32
#define PRREAL "f"
#define SCREAL "f"

#define METIS_NOPTIONS 40

typedef enum {
    METIS_OK = 1,
    METIS_ERROR_INPUT = -2,
    METIS_ERROR_MEMORY = -3,
    METIS_ERROR = -4
} rstatus_et;

/* Places in the array of options, where -1 is the default. Those without a comment are ignored. */
typedef enum {
    METIS_OPTION_PTYPE = 0,   /* for meshes: which call's default imbalance applies */
    METIS_OPTION_OBJTYPE = 1, /* cut or volume */
    METIS_OPTION_CTYPE = 2,
    METIS_OPTION_IPTYPE = 3,
    METIS_OPTION_RTYPE = 4,
    METIS_OPTION_DBGLVL = 5,
    METIS_OPTION_NITER = 6,
    METIS_OPTION_NCUTS = 7, /* trials, of which the best counts */
    METIS_OPTION_SEED = 8,  /* of the random numbers */
    METIS_OPTION_NO2HOP = 9,
    METIS_OPTION_MINCONN = 10,
    METIS_OPTION_CONTIG = 11, /* 1: every part is in one piece */
    METIS_OPTION_COMPRESS = 12,
    METIS_OPTION_CCORDER = 13,
    METIS_OPTION_PFACTOR = 14,
    METIS_OPTION_NSEPS = 15,
    METIS_OPTION_UFACTOR = 16,   /* the imbalance in thousandths, unless ubvec gives it */
    METIS_OPTION_NUMBERING = 17, /* 1: all arrays count from 1 */
    METIS_OPTION_HELP = 18,
    METIS_OPTION_TPWGTS = 19,
    METIS_OPTION_NCOMMON = 20,
    METIS_OPTION_NOOUTPUT = 21,
    METIS_OPTION_BALANCE = 22,
    METIS_OPTION_GTYPE = 23,
    METIS_OPTION_UBVEC = 24
} moptions_et;

/* The options' values. */
typedef enum {
    METIS_PTYPE_RB,
    METIS_PTYPE_KWAY
} mptype_et;
typedef enum {
    METIS_OBJTYPE_CUT,
    METIS_OBJTYPE_VOL,
    METIS_OBJTYPE_NODE
} mobjtype_et;
typedef enum {
    METIS_GTYPE_DUAL,
    METIS_GTYPE_NODAL
} mgtype_et;
typedef enum {
    METIS_CTYPE_RM,
    METIS_CTYPE_SHEM
} mctype_et;
typedef enum {
    METIS_IPTYPE_GROW,
    METIS_IPTYPE_RANDOM,
    METIS_IPTYPE_EDGE,
    METIS_IPTYPE_NODE,
    METIS_IPTYPE_METISRB
} miptype_et;
typedef enum {
    METIS_RTYPE_FM,
    METIS_RTYPE_GREEDY,
    METIS_RTYPE_SEP2SIDED,
    METIS_RTYPE_SEP1SIDED
} mrtype_et;
typedef enum {
    METIS_DBG_INFO = 1,
    METIS_DBG_TIME = 2,
    METIS_DBG_COARSEN = 4,
    METIS_DBG_REFINE = 8,
    METIS_DBG_IPART = 16,
    METIS_DBG_MOVEINFO = 32,
    METIS_DBG_SEPINFO = 64,
    METIS_DBG_CONNINFO = 128,
    METIS_DBG_CONTIGINFO = 256,
    METIS_DBG_MEMORY = 2048
} mdbglvl_et;

#ifdef __cplusplus
extern "C" {
#endif

int METIS_SetDefaultOptions(idx_t *options);

/* Vertex v's neighbours are adjncy[xadj[v] .. xadj[v + 1] - 1]. It has ncon weights and a size.
 * Part p is to have the share tpwgts[p * ncon + c] of weight c, and at most ubvec[c] times that. */
int METIS_PartGraphKway(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                        idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts, real_t *ubvec,
                        idx_t *options, idx_t *objval, idx_t *part);

/* The same, with a default imbalance of 0.1% in the place of 3%, or 1% for several weights. */
int METIS_PartGraphRecursive(idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                             idx_t *vsize, idx_t *adjwgt, idx_t *nparts, real_t *tpwgts,
                             real_t *ubvec, idx_t *options, idx_t *objval, idx_t *part);

/* Element e's nodes are eind[eptr[e] .. eptr[e + 1] - 1]. The first call divides the elements, and
 * the second the nodes; weights and sizes are of those, and the others follow their majority. */
int METIS_PartMeshDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize,
                       idx_t *ncommon, idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval,
                       idx_t *epart, idx_t *npart);
int METIS_PartMeshNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize,
                        idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart,
                        idx_t *npart);

/* A mesh's graph, in two arrays for METIS_Free(). */
int METIS_MeshToDual(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *ncommon, idx_t *numflag,
                     idx_t **xadj, idx_t **adjncy);
int METIS_MeshToNodal(idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t **xadj,
                      idx_t **adjncy);
int METIS_Free(void *array);

/* Not in libtscd-metis: a program that calls these links METIS itself after it. */
int METIS_NodeND(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *options, idx_t *perm,
                 idx_t *iperm);
int METIS_NodeNDP(idx_t nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t npes, idx_t *options,
                  idx_t *perm, idx_t *iperm, idx_t *sizes);
int METIS_ComputeVertexSeparator(idx_t *nvtxs, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                                 idx_t *options, idx_t *sepsize, idx_t *part);

#ifdef __cplusplus
}
#endif

#endif
