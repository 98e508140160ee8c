"""tscd-mpi on graphs of 10 million edges, beside PT-Scotch and the serial command. Times leave out reading."""
import json
import os
import re
from pathlib import Path

import graphs
from common import SCRATCH, TSCD, heading, process, row, tscd

os.environ.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1", OMPI_MCA_rmaps_base_oversubscribe="1",
                  SCOTCH_PTHREAD_NUMBER="1")
GRAPH, PARTS, PEAKS = SCRATCH / "g.graph", SCRATCH / "parts", SCRATCH / "peaks"
PARTITION = ("-k", 16, "--imbalance", "3%")


def spread(ranks: int, *words: object) -> dict:
    """The command's JSON, and the largest rank's peak memory in MB."""
    PEAKS.write_text("")
    text = process("mpiexec", "-n", ranks, "time", "-a", "-o", PEAKS, "-f", "%M", Path(TSCD).with_name("tscd-mpi"), *words, "--json")[1]
    return {**json.loads(text), "peak": max(map(int, PEAKS.read_text().split())) / 1024}


def scotch() -> tuple[float, float]:
    """PT-Scotch's cut and seconds on two ranks."""
    process("gcv", "-ic", GRAPH, SCRATCH / "g.grf")
    text = process("mpiexec", "-n", 2, "dgpart", 16, SCRATCH / "g.grf", PARTS, "-b0.03", "-vmt")[1]
    return float(re.findall(r"CommCutSz=\S+\s+\((\d+)\)", text)[0]), float(re.findall(r"Mapping.*?max=([\d.]+)", text)[0])


GRAPH.write_text("2 1\n2\n1\n")
own_memory = spread(2, "detect", GRAPH)["peak"]
for name, make in (("3-D mesh", lambda: graphs.grid(3400000, 3)), ("scale-free", lambda: graphs.scale_free(2000000))):
    graphs.write_metis(make(), GRAPH)
    serial = tscd("partition", GRAPH, *PARTITION, "--effort", "fast", "-o", PARTS)
    tscd("detect", GRAPH, "--resolution", 1, "-o", PARTS)
    modularity = tscd("score", GRAPH, PARTS)["modularity"]
    heading(f"Ranks, {name}", "Cut over serial fast", "Seconds", "Peak MB", "MB sent", "Rounds", "Modularity over serial", "Seconds")
    runs = {}
    for ranks in (1, 2, 8, 16, 32):
        parts = runs[ranks] = spread(ranks, "partition", GRAPH, *PARTITION)
        found = spread(ranks, "detect", GRAPH) if ranks in (1, 2, 16) else None
        row(ranks, parts["cut"] / serial["cut"], parts["seconds"], round(parts["peak"] - own_memory), round(parts["bytes_sent"] / 2**20),
            parts["rounds"], *((found["modularity"] / modularity, found["seconds"]) if found else ("", "")))
    cut, seconds = scotch()
    print(f"\nOn two ranks, {runs[2]['cut'] / cut:.3f} of PT-Scotch's cut in {runs[2]['seconds'] / seconds:.2f} of its time.", flush=True)
