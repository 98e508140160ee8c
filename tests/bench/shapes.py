"""Every solver on every shape, at n and 10 n: how time and memory grow. And the cases that were cliffs."""
import random
import subprocess

import graphs
from common import SCRATCH, TSCD, heading, measured, process, row

GRAPH, TERMINALS, LINKS = SCRATCH / "shape.graph", SCRATCH / "terminals", SCRATCH / "links"
SHAPES = [graphs.path, graphs.star, graphs.grid, graphs.road_like, graphs.scale_free, graphs.bipartite, graphs.dense, graphs.components]
SOLVERS = ["partition", "contract", "detect", "kcut", "multiway"]
SMALL, GIVE_UP = 10_000, 30


def run(command: str, *options: object) -> tuple[float, int]:
    """Seconds and peak bytes."""
    try:
        return measured("timeout", GIVE_UP, TSCD, command, GRAPH, *options, "--threads", 1, "--quiet", "-o", SCRATCH / "parts")[:2]
    except subprocess.CalledProcessError as failure:
        if failure.returncode != 124:
            raise
        return float("inf"), 0


def write_terminals(n: int, k: int) -> None:
    TERMINALS.write_text("".join(f"{v + 1} {p}\n" for p, v in enumerate(random.Random(1).sample(range(n), k))))


def solve(command: str, n: int, k: int) -> tuple[float, int]:
    if command in ("multiway", "maxflow"):
        write_terminals(n, k)
        return run(command, "--terminals", TERMINALS)
    return run(command, "-k", k, *["--min-size", n // k // 2] * (command == "contract"))


cases = [(command, k) for command in SOLVERS for k in (4, 200)] + [("maxflow", 2)]
print(f"Seconds at {10 * SMALL} vertices, and in brackets how many times those at {SMALL}.")
heading("Shape", *(f"{command} {k}" for command, k in cases), "Most growth in memory")
for shape in SHAPES:
    results = []
    for size in (SMALL, 10 * SMALL):
        n = graphs.write_metis(shape(size), GRAPH, shape is graphs.dense)
        results.append([solve(command, n, k) for command, k in cases])
    row(shape.__name__.replace("_", "-"), *(f"{large[0]:.2f} ({large[0] / small[0]:.0f})" for small, large in zip(*results)),
        f"{max(large[1] / max(1, small[1]) for small, large in zip(*results)):.1f}")

graphs.write_metis(graphs.grid(90_000), GRAPH)
unit = min(process("gpmetis", GRAPH, 64)[0] for _ in range(5))
dice = random.Random(1)
LINKS.write_text("".join("{} {}\n".format(*dice.sample(range(1, 10_001), 2)) for _ in range(5000)))
write_terminals(10_000, 1000)
heading("Command", "Graph", f"Units of {unit:.3f} s")
for shape, size, line in [(graphs.bipartite, 10_000, "partition -k 1000"), (graphs.star, 20_000, "partition -k 2000"),
                          (graphs.dense, 10_000, "partition -k 50"), (graphs.star, 20_000, "detect -k 8"),
                          (graphs.scale_free, 10_000, "contract -k 4 --min-size 2400 --max-size 2600 --cannot-link LINKS"),
                          (graphs.scale_free, 10_000, "contract -k 100 --min-size 100"),
                          (graphs.grid, 10_000, "multiway --terminals TERMINALS"), (graphs.scale_free, 100_000, "kcut -k 100")]:
    n = graphs.write_metis(shape(size), GRAPH, shape is graphs.dense)
    command, *words = line.split()
    seconds = run(command, *({"LINKS": LINKS, "TERMINALS": TERMINALS}.get(word, word) for word in words))[0]
    row(f"`{line}`", f"{shape.__name__.replace('_', '-')}, {n}", f"{seconds / unit:.1f}")
