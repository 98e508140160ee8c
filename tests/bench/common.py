"""What the benchmark scripts share. Each is run as: SCRIPT TSCD DATA."""
import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TSCD = sys.argv[1]
DATA = Path(sys.argv[2])
_folder = tempfile.TemporaryDirectory()
SCRATCH = Path(_folder.name)
mean = statistics.fmean
geometric_mean = statistics.geometric_mean


def table(name):
    """The rows of a tab-separated file of the reference data."""
    if not (DATA / name).exists():
        sys.exit(f"{DATA / name} is missing; give the folder of reference data as DATA=...")
    with open(DATA / name, encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def pairs(path):
    """The words on each line of a file."""
    with open(path, encoding="utf-8") as file:
        return [tuple(line.split()) for line in file]


def tscd(*arguments):
    """Runs the command with --json, on one thread unless told otherwise."""
    return json.loads(process(TSCD, arguments[0], "--json", "--quiet", "--threads", 1, *arguments[1:])[1])


def process(*words):
    """The seconds of a whole process, and what it printed."""
    start = time.perf_counter()
    output = subprocess.run(list(map(str, words)), check=True, stdout=subprocess.PIPE, text=True).stdout
    return time.perf_counter() - start, output


def measured(*words):
    """The seconds of a whole process, its peak memory in bytes, and what it printed."""
    with tempfile.NamedTemporaryFile("r") as peak:
        seconds, text = process("time", "-f", "%M", "-o", peak.name, *words)
        return seconds, int(peak.read()) * 1024, text


def gpmetis(graph, k):
    """The command that comes as near to equal sizes as METIS does."""
    Path(f"{graph}.part.{k}").unlink(missing_ok=True)
    return ["gpmetis", "-ptype=rb", "-ufactor=1", graph, k]


def require(holds, complaint):
    if not holds:
        sys.exit(f"benchmark failed: {complaint}")


def row(*cells):
    print("|", " | ".join(f"{c:.3f}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" + "|--:" * (len(cells) - 1) + "|")
