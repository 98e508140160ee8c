/* Each call under the four names that Fortran compilers give it. */
#include "metis.h"

/* NOLINTBEGIN(bugprone-macro-parentheses,bugprone-reserved-identifier): these are lists and names
 */
#define SPELLING(name, call, parameters, arguments)                                                \
    int name parameters;                                                                           \
    int name parameters                                                                            \
    {                                                                                              \
        return call arguments;                                                                     \
    }

#define SPELLINGS(call, upper, lower, parameters, arguments)                                       \
    SPELLING(upper, call, parameters, arguments)                                                   \
    SPELLING(lower, call, parameters, arguments)                                                   \
    SPELLING(lower##_, call, parameters, arguments)                                                \
    SPELLING(lower##__, call, parameters, arguments)

/* clang-format off */
#define GRAPH_PARAMETERS \
    (idx_t *nvtxs, idx_t *ncon, idx_t *xadj, idx_t *adjncy, idx_t *vwgt, idx_t *vsize, \
     idx_t *adjwgt, idx_t *nparts, real_t *tpwgts, real_t *ubvec, idx_t *options, idx_t *objval, \
     idx_t *part)
#define GRAPH_ARGUMENTS \
    (nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt, nparts, tpwgts, ubvec, options, objval, part)

SPELLINGS(METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway,
          GRAPH_PARAMETERS, GRAPH_ARGUMENTS)
SPELLINGS(METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive,
          GRAPH_PARAMETERS, GRAPH_ARGUMENTS)
SPELLINGS(METIS_PartMeshDual, METIS_PARTMESHDUAL, metis_partmeshdual,
          (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize,
           idx_t *ncommon, idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval,
           idx_t *epart, idx_t *npart),
          (ne, nn, eptr, eind, vwgt, vsize, ncommon, nparts, tpwgts, options, objval, epart, npart))
SPELLINGS(METIS_PartMeshNodal, METIS_PARTMESHNODAL, metis_partmeshnodal,
          (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *vwgt, idx_t *vsize,
           idx_t *nparts, real_t *tpwgts, idx_t *options, idx_t *objval, idx_t *epart,
           idx_t *npart),
          (ne, nn, eptr, eind, vwgt, vsize, nparts, tpwgts, options, objval, epart, npart))
SPELLINGS(METIS_MeshToDual, METIS_MESHTODUAL, metis_meshtodual,
          (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *ncommon, idx_t *numflag,
           idx_t **xadj, idx_t **adjncy),
          (ne, nn, eptr, eind, ncommon, numflag, xadj, adjncy))
SPELLINGS(METIS_MeshToNodal, METIS_MESHTONODAL, metis_meshtonodal,
          (idx_t *ne, idx_t *nn, idx_t *eptr, idx_t *eind, idx_t *numflag, idx_t **xadj,
           idx_t **adjncy),
          (ne, nn, eptr, eind, numflag, xadj, adjncy))
SPELLINGS(METIS_SetDefaultOptions, METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions,
          (idx_t *options), (options))
SPELLINGS(METIS_Free, METIS_FREE, metis_free, (void *array), (array))
/* clang-format on */
/* NOLINTEND(bugprone-macro-parentheses,bugprone-reserved-identifier) */
