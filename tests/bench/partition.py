"""Equal parts: cuts over the peers' recorded cuts, and whole processes timed beside gpmetis."""
import json
import shutil
from collections import defaultdict

from common import DATA, SCRATCH, TSCD, geometric_mean, gpmetis, heading, process, require, row, table

EFFORTS = ["fast", "default", "strong"]
ratios = defaultdict(list)
for peer in table("partition/peers.tsv"):
    graph = shutil.copy(DATA / "partition" / f"{peer['graph']}.graph", SCRATCH)
    theirs = gpmetis(graph, peer["k"], runs=3)[0]
    for effort in EFFORTS:
        words = [TSCD, "partition", graph, "-k", peer["k"], "--effort", effort, "--json", "--quiet",
                 "--output-format", "metis", "-o", SCRATCH / "parts", "--threads"]
        runs = 1 if effort == "strong" else 3
        (one, _, text), (two, _, again) = (process(*words, threads, runs=runs) for threads in (1, 2))
        result, again = json.loads(text), json.loads(again)
        require(max(result["sizes"]) - min(result["sizes"]) <= 1, f"unequal sizes for {peer}")
        require(result["cut"] == again["cut"], f"threads change the cut for {peer}")
        ratios[effort].append([result["cut"] / int(peer["metis_rb_cut"]), result["cut"] / int(peer["kahip_cut"]),
                               one / theirs, one / two, result["seconds"] / again["seconds"]])

heading("Effort", "Cut over METIS's", "Cut over KaHIP's", "Time over gpmetis's", "Two threads: process", "Two threads: call", "Cuts above METIS's")
for effort in EFFORTS:
    row(effort, *map(geometric_mean, zip(*ratios[effort])), f"{sum(case[0] > 1 for case in ratios[effort])} of {len(ratios[effort])}")
