"""Partitions under constraints, beside gpmetis with the same ones: whole processes at 3% imbalance."""
import json
import random
import re
import shutil
from collections import defaultdict
from pathlib import Path

from common import DATA, SCRATCH, TSCD, geometric_mean, heading, process, require, row, table, tscd

MESHES = ["3elt", "4elt", "add20", "crack", "cti", "data", "fe_sphere", "t60k", "uk"]
KS, ROUNDS, REGIONS = (4, 16, 64), 3, 32
PARTS = SCRATCH / "parts"


def read_lists(path: Path) -> list[list[int]]:
    lines = [line for line in path.read_text().split("\n") if not line.startswith("%")]
    return [[int(word) - 1 for word in line.split()] for line in lines[1:1 + int(lines[0].split()[0])]]


def count_pieces(lists: list[list[int]], part: list[int]) -> int:
    seen, count = [False] * len(lists), 0
    for start in range(len(lists)):
        count += not seen[start]
        stack = [] if seen[start] else [start]
        seen[start] = True
        while stack:
            for u in lists[stack.pop()]:
                if not seen[u] and part[u] == part[start]:
                    seen[u] = True
                    stack.append(u)
    return count


def write_weighted(lists: list[list[int]], path: Path) -> list[list[int]]:
    """Three weights from 1 to 20, alike within each of the regions around some random vertices."""
    dice = random.Random(1)
    queue = dice.sample(range(len(lists)), REGIONS)
    found = {v: [dice.randint(1, 20) for _ in range(3)] for v in queue}
    for v in queue:
        for u in lists[v]:
            if u not in found:
                found[u] = found[v]
                queue.append(u)
    weights = [found.get(v, [1, 1, 1]) for v in range(len(lists))]
    path.write_text(f"{len(lists)} {sum(map(len, lists)) // 2} 10 3\n" + "".join(
        " ".join(map(str, own + [u + 1 for u in them])) + "\n" for own, them in zip(weights, lists)))
    return weights


def read_parts(path: Path) -> list[int]:
    return list(map(int, path.read_text().split()))


def imbalance(part: list[int], weights: list[list[int]], shares: list[float]) -> float:
    """Beyond the next whole weight above a part's share."""
    worst = 0.0
    for column in zip(*weights):
        load, total = [0] * len(shares), sum(column)
        for p, weight in zip(part, column):
            load[p] += weight
        worst = max([worst] + [own / (total * share) - 1 for own, share in zip(load, shares) if own >= total * share + 1])
    return worst


def race(kind: str, graph: Path, k: int, ours: list[str], theirs: list[str], weights: list[list[int]], shares: list[float]) -> None:
    runs = [(process("gpmetis", "-ufactor=30", *theirs, graph, k),
             process(TSCD, "partition", graph, "-k", k, "--imbalance", "3%", *ours, "--threads", 1, "--json", "--quiet",
                     "--output-format", "metis", "-o", PARTS)) for _ in range(ROUNDS)]
    (their_time, text), (our_time, result) = map(min, zip(*runs))
    cut = re.findall(r"Edgecut: (\d+)", text)[0]
    answers = [read_parts(PARTS), read_parts(Path(f"{graph}.part.{k}"))]
    missed = [imbalance(part, weights, shares) > 0.0301 or (kind == "connected" and count_pieces(lists, part) > k) for part in answers]
    cases[kind, name in MESHES].append((json.loads(result)["cut"] / int(cut), our_time / their_time, missed[0], missed[1]))


cases: dict[tuple[str, bool], list[tuple[float, float, bool, bool]]] = defaultdict(list)
exact = 0
for name in dict.fromkeys(peer["graph"] for peer in table("partition/peers.tsv")):
    plain = Path(shutil.copy(DATA / "partition" / f"{name}.graph", SCRATCH))
    lists = read_lists(plain)
    ones, three = [[1]] * len(lists), write_weighted(lists, SCRATCH / "weighted.graph")
    for k in KS:
        even, uneven = [1 / k] * k, [(1 + p % 4) / (2.5 * k) for p in range(k)]
        (SCRATCH / "shares").write_text("".join(f"{p} = {share:.8f}\n" for p, share in enumerate(uneven[:-1])))
        if name in MESHES and (name != "add20" or k < 64):
            race("connected", plain, k, ["--connected"], ["-contig"], ones, even)
        race("shares", plain, k, ["--sizes", ",".join(map(str, uneven))], [f"-tpwgts={SCRATCH / 'shares'}"], ones, uneven)
        race("three weights", SCRATCH / "weighted.graph", k, [], [], three, even)
    for seed in range(10 * (name in MESHES)):
        sizes = tscd("partition", plain, "-k", 16, "--connected", "--seed", seed, "--output-format", "metis", "-o", PARTS)["sizes"]
        require(max(sizes) - min(sizes) <= 1 and count_pieces(lists, read_parts(PARTS)) == 16, f"{name} is not equal and connected")
        exact += 1

heading("Constraint", "Graphs", "Cases", "Cut over gpmetis's", "Time over gpmetis's", "We miss it", "gpmetis misses it")
for (kind, mesh), them in sorted(cases.items()):
    cuts, times, our_misses, their_misses = zip(*them)
    row(kind, "meshes" if mesh else "networks", len(them), geometric_mean(cuts), geometric_mean(times), sum(our_misses), sum(their_misses))
print(f"\nExactly equal and connected, k = 16: {exact} of {exact}")
