"""Equal parts: cuts over the peers' recorded cuts, and whole processes timed beside gpmetis."""
import itertools
import json
import shutil
from collections import defaultdict

from common import DATA, SCRATCH, TSCD, geometric_mean, gpmetis, heading, process, require, row, table

EFFORTS = ["fast", "default", "strong"]
ROUNDS = 3


def ours(graph, k, effort, threads):
    (SCRATCH / "parts").unlink(missing_ok=True)
    return process(TSCD, "partition", graph, "-k", k, "--effort", effort, "--threads", threads,
                   "--json", "--quiet", "--output-format", "metis", "-o", SCRATCH / "parts")


ratios = defaultdict(list)
for peer in table("partition/peers.tsv"):
    copy, runs = shutil.copy(DATA / "partition" / f"{peer['graph']}.graph", SCRATCH), defaultdict(list)
    for _ in range(ROUNDS):  # in turns, so that a drift in the machine's speed hits all alike
        runs["gpmetis"].append(process(*gpmetis(copy, peer["k"])))
        for setting in itertools.product(EFFORTS, (1, 2)):
            runs[setting].append(ours(copy, peer["k"], *setting))
    theirs = min(runs["gpmetis"])[0]
    for effort in EFFORTS:
        (one, text), (two, again) = min(runs[effort, 1]), min(runs[effort, 2])
        result, again = json.loads(text), json.loads(again)
        require(max(result["sizes"]) - min(result["sizes"]) <= 1, f"unequal sizes for {peer}")
        require(result["cut"] == again["cut"], f"threads change the cut for {peer}")
        ratios[effort].append([result["cut"] / int(peer["metis_rb_cut"]), result["cut"] / int(peer["kahip_cut"]),
                               one / theirs, one / two, result["seconds"] / again["seconds"]])

heading("Effort", "Cut over METIS's", "Cut over KaHIP's", "Time over gpmetis's", "Two threads: process", "Two threads: call", "Cuts above METIS's")
for effort in EFFORTS:
    row(effort, *map(geometric_mean, zip(*ratios[effort])), f"{sum(case[0] > 1 for case in ratios[effort])} of {len(ratios[effort])}")
