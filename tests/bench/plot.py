"""Draws docs/benchmarks.svg from the tables of docs/benchmarks.md."""
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plot

TEXT = Path("docs/benchmarks.md").read_text(encoding="utf-8")


def dots(axis, header, names, **labels):
    """A row of dots for each row of the table that begins with `header`; ours come first."""
    lines = TEXT[TEXT.index(header):].split("\n\n")[0].splitlines()
    head, _, *rows = ([cell.strip(" *") for cell in line.strip("|").split("|")] for line in lines)
    for name in names:
        values = [float(row[head.index(name)].removeprefix("over ")) for row in rows]
        style = {"marker": "D", "color": "black", "zorder": 3} if name == names[0] else {"alpha": 0.7}
        axis.scatter(values, [row[0] for row in rows], label=name, **style)
    axis.set(**labels)
    axis.invert_yaxis()
    axis.grid(axis="y", color="0.9")
    axis.legend(ncols=3, loc="upper center", bbox_to_anchor=(0.5, -0.14), frameon=False)


matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "tscd", "axes.axisbelow": True})
figure, (left, right) = plot.subplots(1, 2, figsize=(11, 7), layout="constrained")
dots(left, "| Graph | libtscd | Spectral", ["libtscd", "Spectral", "Leiden merged", "Leiden at k", "METIS"],
     title="Communities", xlabel="NMI; more is better")
dots(right, "| Family |", ["libtscd", "Boykov-Kolmogorov", "LEMON", "Boost", "igraph"],
     title="Maximum flow", xlabel="seconds, given up at 5; less is better", xscale="log")
figure.savefig("docs/benchmarks.svg", metadata={"Date": None, "Creator": None})
