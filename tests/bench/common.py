"""What the benchmark scripts share. Each is run as: SCRIPT TSCD DATA."""
import csv
import json
import os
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
    """The two words on each line of a file."""
    with open(path, encoding="utf-8") as file:
        return [tuple(line.split()) for line in file]


def tscd(*arguments):
    """Runs the command with --json, on one thread unless told otherwise."""
    words = [TSCD, arguments[0], "--json", "--quiet", "--threads", "1", *map(str, arguments[1:])]
    return json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)


def process(*words, runs=1):
    """The least seconds of a whole process, its peak memory in bytes, and what it printed."""
    outcomes = []
    for _ in range(runs):
        start = time.perf_counter()
        with subprocess.Popen(list(map(str, words)), stdout=subprocess.PIPE, text=True) as child:
            output = child.stdout.read()
            _, status, usage = os.wait4(child.pid, 0)
        outcomes.append((time.perf_counter() - start, usage.ru_maxrss * 1024, output))
        require(status == 0, f"{words} failed")
    return min(outcomes)


def gpmetis(graph, k, runs=1):
    """As near to equal sizes as METIS goes."""
    return process("gpmetis", "-ptype=rb", "-ufactor=1", graph, k, runs=runs)


def require(holds, complaint):
    if not holds:
        sys.exit(f"benchmark failed: {complaint}")


def row(*cells):
    print("|", " | ".join(f"{c:.3f}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" + "|--:" * (len(cells) - 1) + "|")
