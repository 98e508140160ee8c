"""METIS's calls through ctypes, in any library that has them."""
import time
from ctypes import CDLL, POINTER, byref, c_int32
from typing import Any, Optional

import numpy
from numpy.typing import NDArray

Ints = NDArray[numpy.int32]
OBJTYPE, SEED, CONTIG = 1, 8, 11


def address(values: Any, kind: Any = numpy.int32) -> Any:
    return None if values is None else numpy.ascontiguousarray(values, kind).ctypes


def number(value: int) -> Any:
    return byref(c_int32(value))


class Metis:
    def __init__(self, path: str) -> None:
        self.library = CDLL(path)
        self.seconds = 0.0  # of the processor, in the last division

    def graph_of(
        self, offsets: Ints, nodes: Ints, shared: Optional[int]
    ) -> tuple[Ints, Ints]:
        """The dual graph, or for None the nodal one."""
        count, node_count = len(offsets) - 1, int(nodes.max()) + 1
        xadj, adjncy = POINTER(c_int32)(), POINTER(c_int32)()
        mesh = (number(count), number(node_count), address(offsets), address(nodes))
        results = (number(0), byref(xadj), byref(adjncy))
        if shared is None:
            count, status = node_count, self.library.METIS_MeshToNodal(*mesh, *results)
        else:
            status = self.library.METIS_MeshToDual(*mesh, number(shared), *results)
        assert status == 1
        first = numpy.ctypeslib.as_array(xadj, (count + 1,)).copy()
        heads = numpy.ctypeslib.as_array(adjncy, (first[-1],)).copy()
        self.library.METIS_Free(xadj)
        self.library.METIS_Free(adjncy)
        return first, heads

    def divide(
        self,
        graph: tuple[Ints, Ints],
        k: int,
        options: dict[int, int],
        weights: Any = None,
        shares: Any = None,
        limits: Any = None,
        call: str = "METIS_PartGraphKway",
    ) -> tuple[int, Ints]:
        """The objective's value, and the parts."""
        count, value = len(graph[0]) - 1, c_int32()
        part = numpy.zeros(count, numpy.int32)
        arguments = (
            number(count),
            number(1 if weights is None else weights.shape[1]),
            *map(address, graph),
            address(weights),
            None,
            None,
            number(k),
            address(shares, numpy.float32),
            address(limits, numpy.float32),
            address([options.get(i, -1) for i in range(40)]),
            byref(value),
            part.ctypes,
        )
        function, start = getattr(self.library, call), time.process_time()
        status = function(*arguments)
        self.seconds = time.process_time() - start
        assert status == 1
        return value.value, part
