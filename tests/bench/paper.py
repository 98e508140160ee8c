"""Reruns the paper's experiments. In the place of DATA it takes the folder for the plots."""
import matplotlib
import matplotlib.pyplot as plot
from common import DATA, SCRATCH, TSCD, heading, mean, process, row, tscd

MEASURES = ["conductance", "expansion", "cut_ratio", "normalized_cut", "average_odf", "internal_density"]
SETTINGS = {"Setting 1": (10, 1), "Setting 2": (10, 8), "Setting 3": (2, 2), "Setting 4": (10, 2)}  # p / k, n / (k l)
SIZES = [100, 250, 500, 1000, 1500, 2000]
MOST_SETS = 200
GRAPH, TRUTH, PARTS = SCRATCH / "graph", SCRATCH / "truth", SCRATCH / "parts"


def scores(graph, n, k):
    """The measures of the truth and of every method."""
    methods = {name: ["-p", p * k, "-l", n // (share * k), "--locality", "hops", "--select", "conductance", "--no-refine", "--trials", MOST_SETS]
               for name, (p, share) in SETTINGS.items()} | {"libtscd's defaults": []}
    found = {"truth": tscd("score", graph, TRUTH, "--truth", TRUTH)}
    for name, options in methods.items():
        tscd("detect", graph, "-k", k, *options, "-o", PARTS, "--threads", 0)
        found[name] = tscd("score", graph, PARTS, "--truth", TRUTH)
    return found


def generated(model, n, k, mixing):
    process(TSCD, "generate", model, "-n", n, "-k", k, "--mixing", mixing, "-o", GRAPH, "--truth", TRUTH, "--quiet")
    return scores(GRAPH, n, k)


def draw(k, series):
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "tscd"})
    figure, axes = plot.subplots(2, 3, figsize=(11, 6), layout="constrained")
    for measure, axis in zip(MEASURES, axes.flat):
        for name in series[0]:
            style = {"color": "0.8", "linewidth": 6} if name == "truth" else {"marker": "."}
            axis.plot(SIZES, [found[name][measure] for found in series], label=name, **style)
        axis.set(title=measure.replace("_", " "), xlabel="vertices")
    axes.flat[2].legend()
    figure.suptitle(f"LFR graphs, k = {k}; measures summed over the parts")
    figure.savefig(DATA / f"paper-k{k}.svg", metadata={"Date": None, "Creator": None})


def report(title, series):
    for name in series[0]:
        row(title, name, *(mean(found[name][key] for found in series) for key in ["nmi", *MEASURES]))


heading("Graph", "Partition", "NMI", *MEASURES)
instructors_side = {1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14, 17, 18, 20, 22}
TRUTH.write_text("".join(f"{member} {int(member in instructors_side)}\n" for member in range(1, 35)))
report("karate", [scores("examples/karate.edges", 34, 2)])
report("Girvan-Newman", [generated("gn", 168, 4, 0.1)])
for parts in (2, 4):
    results = [generated("lfr", size, parts, 0.15) for size in SIZES]
    report(f"LFR, k = {parts}", results)
    draw(parts, results)
