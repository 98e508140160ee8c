"""libtscd from Python, through ctypes: python3 communities.py

The loader must find libtscd.so.1: install it, or set LD_LIBRARY_PATH to the build folder.
"""
from ctypes import CDLL, POINTER, byref, c_char_p, c_int32, c_int64, c_void_p

lib = CDLL("libtscd.so.1")
lib.tscd_context_error.restype = c_char_p
lib.tscd_result_parts.restype = POINTER(c_int32)


def communities(n: int, edges: list[tuple[int, int]], k: int) -> list[int]:
    """The community of each of the vertices 0..n-1."""
    sources, targets = ((c_int32 * len(edges))(*(edge[i] for edge in edges)) for i in (0, 1))
    context, graph, result = c_void_p(), c_void_p(), c_void_p()
    try:
        if (lib.tscd_context_new(None, byref(context))
                or lib.tscd_graph_from_edges(context, n, c_int64(len(edges)), sources, targets,
                                             None, None, byref(graph))
                or lib.tscd_detect(context, graph, k, None, byref(result))):
            raise ValueError(lib.tscd_context_error(context).decode())
        return lib.tscd_result_parts(result)[:n]
    finally:
        lib.tscd_result_free(result)
        lib.tscd_graph_free(graph)
        lib.tscd_context_free(context)


if __name__ == "__main__":
    print(communities(6, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (4, 5), (3, 5)], 2))
