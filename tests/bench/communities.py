"""How true the communities are: given k, not given k, and given a few members."""
import random
from collections import defaultdict
from itertools import combinations
from typing import Any

import numpy
from common import DATA, SCRATCH, heading, mean, pairs, row, table, tscd
from community_peers import Labels, leiden, leiden_merged, poisson_learning, spectral_regularised
from sklearn.metrics import adjusted_rand_score as ari
from sklearn.metrics import normalized_mutual_info_score as nmi

SEEDS = range(5)
RECORDED = ["spectral_regularised", "leiden_at_k", "leiden_merged", "metis", "leiden", "infomap"]
KNOWN, CONFIDENCE, LEVELS = SCRATCH / "known", SCRATCH / "confidence", SCRATCH / "levels"


class Sample:
    def __init__(self, folder: str, name: str) -> None:
        self.path = DATA / folder / f"{name}.edges"
        truth = dict(pairs(self.path.with_suffix(".truth")))
        self.names = list(truth)
        number = {name: v for v, name in enumerate(self.names)}
        edges = pairs(self.path)
        self.ends = numpy.array([[number[edge[0]], number[edge[1]]] for edge in edges])
        self.weights = [float(edge[2]) for edge in edges] if len(edges[0]) > 2 else None
        self.truth = numpy.unique(list(truth.values()), return_inverse=True)[1]

    def detect(self, *options: object) -> tuple[Labels, dict[str, Any]]:
        result = tscd("detect", self.path, "--confidence", CONFIDENCE, *options)
        return numpy.array([result["assignment"][name] for name in self.names]), result

    def unsure_gap(self, found: Labels) -> float:
        """How much less often the least sure tenth is right, each part standing for its commonest true group."""
        right = numpy.array([numpy.bincount(self.truth[found == p]).argmax() for p in range(found.max() + 1)])[found] == self.truth
        confidence = dict(pairs(CONFIDENCE))
        order = numpy.argsort([float(confidence[name]) for name in self.names], kind="stable")
        return right.mean() - right[order[:len(order) // 10]].mean()

    def draw_members(self, seed: int) -> Labels:
        """Five of each community; of one under 15, a third, and at least one."""
        members, dice, known = defaultdict(list), random.Random(seed), numpy.full(len(self.names), -1)
        for v, label in enumerate(self.truth):
            members[label].append(v)
        for label, them in members.items():
            known[dice.sample(them, max(1, min(5, len(them) // 3)))] = label
        return known


def report(columns: list[str], rows: dict[str, list[list[float]]]) -> None:
    """Each graph's mean over its runs, and the mean of those."""
    heading("Graph", *columns)
    means = {name: [mean(column) for column in zip(*runs)] for name, runs in rows.items()}
    for name, cells in means.items():
        row(name, *cells)
    row("**mean**", *(mean(column) for column in zip(*means.values())))


def agreement(answers: list[Labels]) -> float:
    return mean(ari(one, other) for one, other in combinations(answers, 2))


def without_k(sample: Sample) -> list[list[float]]:
    """A row for each seed."""
    truth, rows, ours, theirs = sample.truth, [], [], []
    for seed in SEEDS:
        found, result = sample.detect("--seed", seed, "--levels", LEVELS)
        levels = {name: parts for name, *parts in pairs(LEVELS)}
        truest = max(ari(truth, level) for level in zip(*(levels[name] for name in sample.names)))
        peer = leiden(sample.ends, sample.weights, 2, seed).membership
        stable = leiden(sample.ends, sample.weights, -1, seed)
        plain = sample.detect("--seed", seed, "--resolution", 1)[1]["levels"][0]["modularity"]
        ours.append(found)
        theirs.append(stable.membership)
        rows.append([truth.max() + 1, result["k"], nmi(truth, found), nmi(truth, peer), ari(truth, found), ari(truth, peer), truest,
                     plain, stable.graph.modularity(stable.membership, sample.weights), result["seconds"]])
    return [cells + [agreement(ours), agreement(theirs)] for cells in rows]


def with_k(sample: Sample) -> list[list[float]]:
    """A row for each seed. Leiden is not told k."""
    truth, rows = sample.truth, []
    for seed in SEEDS:
        found, result = sample.detect("-k", truth.max() + 1, "--seed", seed)
        peer = leiden(sample.ends, sample.weights, 2, seed).membership
        rows.append([nmi(truth, found), nmi(truth, peer), ari(truth, found), ari(truth, peer), result["seconds"]])
    return rows


for folder in ("communities-more", "communities-fine"):
    report(["Given k: NMI", "Leiden's", "ARI", "Leiden's", "Seconds"],
           {peer["graph"]: with_k(Sample(folder, peer["graph"])) for peer in table(f"{folder}/peers.tsv")})

for folder in ("communities", "communities-more", "communities-fine"):
    chosen = {peer["graph"]: without_k(Sample(folder, peer["graph"])) for peer in table(f"{folder}/peers.tsv")}
    report(["True k", "Chosen k", "NMI", "Leiden's", "ARI", "Leiden's", "Truest level", "Modularity at 1", "Leiden's", "Seconds",
            "Seeds agree", "Leiden's"], chosen)
    lead = [mean(cells[4] - cells[5] for cells in runs) for runs in chosen.values()]
    print(f"\nMore than 0.1 of ARI behind Leiden: {sum(gap < -0.1 for gap in lead)} of {len(lead)}. The worst is {min(lead):+.3f}.")

given: dict[str, list[list[float]]] = defaultdict(list)
seeded: dict[str, list[list[float]]] = defaultdict(list)
lone, gaps = [], []
for peer in table("communities/peers.tsv"):
    name, k = peer["graph"], int(peer["k"])
    sample = Sample("communities", name)
    truth, ends = sample.truth, sample.ends
    for seed in SEEDS:
        found, result = sample.detect("-k", k, "--seed", seed)
        gaps.append(sample.unsure_gap(found))
        lone += [min(result["sizes"]) == 1] * (numpy.bincount(truth).min() >= 8).item()
        given[name].append([nmi(truth, found), nmi(truth, spectral_regularised(ends, k, seed)), nmi(truth, leiden_merged(ends, k, seed)),
                            float(peer["leiden_at_k"]), float(peer["metis"]), max(float(peer[other]) for other in RECORDED), result["seconds"]])
        known = sample.draw_members(seed)
        KNOWN.write_text("".join(f"{sample.names[v]} {known[v]}\n" for v in numpy.flatnonzero(known >= 0)))
        seeded[name].append([(labels == truth)[known < 0].mean() for labels in (sample.detect("--terminals", KNOWN)[0], poisson_learning(ends, known))])
for peer in table("communities/peers-seeded.tsv"):
    for run in seeded[peer["graph"]]:
        run += [float(peer[other]) for other in ("poisson", "pagerank", "label_propagation")]

report(["libtscd", "Spectral", "Leiden merged", "Leiden at k", "METIS", "Best recorded", "Seconds"], given)
print(f"\nRuns with a one-vertex community: {sum(lone)} of {len(lone)}. The least sure tenth is right {100 * mean(gaps):.0f} points less often.")
report(["libtscd", "Poisson, same members", "Poisson, recorded", "PageRank", "Label propagation"], seeded)
