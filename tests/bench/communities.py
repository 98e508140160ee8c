"""How true the communities are, given k or a few members, beside the peers' recorded results."""
import random
from collections import defaultdict

import numpy
import scipy.sparse
from common import DATA, SCRATCH, heading, mean, pairs, row, table, tscd

SEEDS = range(5)
PEERS = ["spectral", "leiden", "leiden_at_k", "fluid", "metis"]
PARTS, KNOWN = SCRATCH / "parts", SCRATCH / "known"


def draw_members(truth, seed):
    """Five of each community; of one under 15, a third, and at least one."""
    members, dice = defaultdict(list), random.Random(seed)
    for vertex, label in truth.items():
        members[label].append(vertex)
    return {vertex: label for label, them in members.items()
            for vertex in dice.sample(them, max(1, min(5, len(them) // 3)))}


def poisson_learning(edges, known):
    """Calder, Cook, Thorpe and Slepcev's iteration, so that it can be given the same members."""
    names, ends = numpy.unique(edges, return_inverse=True)
    labels = sorted(set(known.values()))
    half = scipy.sparse.coo_matrix((numpy.ones(len(edges)), ends.reshape(-1, 2).T), (len(names),) * 2)
    adjacency = (half + half.T).tocsr()
    degree = numpy.asarray(adjacency.sum(axis=1))
    source = numpy.array([[known.get(name) == label for label in labels] for name in names], float)
    members = source.any(axis=1)
    source[members] -= source[members].mean(axis=0)
    potential = numpy.zeros_like(source)
    for _ in range(1000):
        potential = (source + adjacency @ potential) / degree
    return {name: labels[best] for name, best in zip(names, potential.argmax(axis=1))}


def accuracy(found, truth, known):
    return mean(found[vertex] == label for vertex, label in truth.items() if vertex not in known)


def finish(rows):
    row("**mean**", *(mean(column) for column in zip(*rows)))


heading("Graph", "libtscd", *PEERS, "Seconds")
rows = []
for peer in table("communities/peers.tsv"):
    stem, scores, seconds = DATA / "communities" / peer["graph"], [], []
    for seed in SEEDS:
        seconds.append(tscd("detect", f"{stem}.edges", "-k", peer["k"], "--seed", seed, "-o", PARTS)["seconds"])
        scores.append(tscd("score", f"{stem}.edges", PARTS, "--truth", f"{stem}.truth")["nmi"])
    rows.append([mean(scores), *(float(peer[name]) for name in PEERS), mean(seconds)])
    row(peer["graph"], *rows[-1])
finish(rows)

heading("Graph", "libtscd", "Poisson, same members", "Poisson, recorded", "PageRank", "Label propagation")
rows = []
for peer in table("communities/peers-seeded.tsv"):
    stem, ours, theirs = DATA / "communities" / peer["graph"], [], []
    truth, edges = dict(pairs(f"{stem}.truth")), pairs(f"{stem}.edges")
    for seed in SEEDS:
        known = draw_members(truth, seed)
        KNOWN.write_text("".join(f"{vertex} {label}\n" for vertex, label in known.items()))
        tscd("detect", f"{stem}.edges", "--terminals", KNOWN, "-o", PARTS)
        ours.append(accuracy(dict(pairs(PARTS)), truth, known))
        theirs.append(accuracy(poisson_learning(edges, known), truth, known))
    rows.append([mean(ours), mean(theirs), *(float(peer[name]) for name in ("poisson", "pagerank", "label_propagation"))])
    row(peer["graph"], *rows[-1])
finish(rows)
