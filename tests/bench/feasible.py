"""Problems that were built around a valid answer: districts, cannot-links, a start, many weights."""
import json
import random
import subprocess
from itertools import product
from pathlib import Path

import numpy

import graphs
from common import SCRATCH, TSCD, geometric_mean, heading, row

LIMIT = 60
GRAPH, LINKS, NODES, START = (SCRATCH / name for name in ("graph", "links", "nodes", "start"))


def partition(*options: object) -> dict:
    """Empty if no answer was found."""
    words = [TSCD, "partition", GRAPH, "--time-limit", LIMIT, "--json", "--quiet", "--threads", 1, *options]
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    return json.loads(done.stdout) if done.returncode == 0 else {}


def write_rows(path: Path, rows) -> None:
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in rows))


def grow_districts(edges: graphs.Edges, k: int, dice: random.Random) -> list[list[int]]:
    """Connected sets, which take turns to grow by one vertex."""
    neighbours: list[list[int]] = [[] for _ in range(edges.max() + 1)]
    for u, v in edges.tolist():
        neighbours[u].append(v)
        neighbours[v].append(u)
    districts = [[v] for v in dice.sample(range(len(neighbours)), k)]
    taken = {district[0] for district in districts}
    while len(taken) < len(neighbours):
        for district in districts:
            free = next((u for v in district for u in neighbours[v] if u not in taken), None)
            if free is not None:
                district.append(free)
                taken.add(free)
    return districts


def find_districts(shape: str, n: int, size: int, tolerance: float, linked: bool, seed: int) -> dict:
    dice = random.Random(seed)
    edges = getattr(graphs, shape)(n)
    districts = grow_districts(edges, n // size, dice)
    weights = {}
    for district in districts:
        shares = [dice.uniform(1, 4) for _ in district]
        weights.update({v: round(1e5 * share / sum(shares)) for v, share in zip(district, shares)})
    write_rows(GRAPH, numpy.unique(numpy.sort(edges, 1), axis=0))
    write_rows(NODES, weights.items())
    large = [district for district in districts if len(district) > 1]
    write_rows(LINKS, [dice.sample(dice.choice(large), 2) for _ in range(min(50, len(large) // 2))])
    bounds = ["--min-weight", 1e5 * (1 - tolerance), "--max-weight", 1e5 * (1 + tolerance)]
    links = ["--must-link", LINKS] if linked else []
    return partition("-k", len(districts), "--nodes", NODES, "--connected", "--imbalance", tolerance, *bounds, *links)


def districts() -> None:
    heading("Graph", "Vertices a part", "Tolerance", "Found", "With must-links", "Longest, s")
    for shape, size, tolerance in product(("planar", "road_like"), (10, 20, 40), (0.005, 0.02)):
        sizes = (500, 2000, 20000) if size == 40 else (500, 1000, 2000)
        plain, linked = ([find_districts(shape, n, size, tolerance, links, n) for n in sizes] for links in (False, True))
        seconds = max((found["seconds"] for found in plain + linked if found), default=0.0)
        row(shape, size, f"{tolerance:.1%}", *(f"{sum(map(bool, runs))} of 3" for runs in (plain, linked)), seconds)


def cannot_links() -> None:
    counts = (10, 100, 500, 2000, 5000)
    heading("Grid", "k", *(f"{count} links" for count in counts))
    ratios = []
    for side, across in ((60, 2), (60, 3), (60, 4), (60, 6), (120, 3)):
        edges = graphs.grid(side * side)
        block = [v // side * across // side * across + v % side * across // side for v in range(side * side)]
        planted = sum(block[u] != block[v] for u, v in edges)
        write_rows(GRAPH, edges)
        for count in counts:
            dice = random.Random(count)
            pairs = (dice.sample(range(side * side), 2) for _ in range(3 * count))
            write_rows(LINKS, [(u, v) for u, v in pairs if block[u] != block[v]][:count])
            ratios.append(partition("-k", across**2, "--cannot-link", LINKS)["cut"] / planted)
        row(f"{side} × {side}", across**2, *ratios[-len(counts):])
    print(f"\nOver the planted cut: geometric mean {geometric_mean(ratios):.2f}, worst {max(ratios):.2f}.")


def starts() -> None:
    heading("Graph", "k", "Moved", "Moved if connected", "Ratio")
    for shape, k in product(("planar", "road_like", "grid"), (8, 64)):
        write_rows(GRAPH, getattr(graphs, shape)(20000))
        sizes = ",".join(str(10 + p % 3) for p in range(k))
        write_rows(START, partition("--sizes", sizes, "--connected", "--imbalance", "3%")["assignment"].items())
        options = ("-k", k, "--start", START, "--imbalance", "3%", "--move-cost", 0.2)
        free, connected = partition(*options)["moved"], partition(*options, "--connected")["moved"]
        row(shape, k, free, connected, connected / free)


def many_weights() -> None:
    heading("Vertices", "Weights", "Seconds", "Over one weight")
    dice = random.Random(1)
    for n in (2000, 20000):
        write_rows(GRAPH, graphs.planar(n))
        seconds = {}
        for count in (1, 4, 32):
            write_rows(NODES, [[v] + [dice.randint(1, 20) for _ in range(count)] for v in range(n)])
            seconds[count] = partition("-k", 16, "--nodes", NODES, "--imbalance", "3%")["seconds"]
            row(n, count, seconds[count], seconds[count] / seconds[1])


if __name__ == "__main__":
    districts()
    cannot_links()
    starts()
    many_weights()
