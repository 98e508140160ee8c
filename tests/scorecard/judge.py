"""Runs the scorecard's families, and compares them with the table or records them."""
import argparse
import os
import re
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, Optional

import figures
from figures import Figure, Key, Record

TABLE = Path(__file__).with_name("recorded.tsv")

# Open MPI otherwise refuses root and more ranks than cores, and waits by spinning.
MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
}


class Family(NamedTuple):
    program: str
    name: str
    folder: str  # of the public data; empty if its graphs are generated


def output_of(*command: str) -> list[list[str]]:
    done = subprocess.run(
        command, stdout=subprocess.PIPE, text=True, env={**os.environ, **MPI_SETTINGS}
    )
    if done.returncode != 0:
        raise ValueError(f"{' '.join(command)} ended with status {done.returncode}")
    return [line.split("\t") for line in done.stdout.splitlines()]


def run_family(family: Family, seed: int, data: Optional[Path]) -> dict[Key, Figure]:
    ranks = re.match(r"(\d+)-ranks", family.name)
    launcher = ("mpiexec", "-n", ranks[1]) if ranks else ()
    rows = output_of(*launcher, family.program, family.name, str(seed), str(data))
    if not rows:
        raise ValueError(f"{family.name} gave no figures")
    return {
        Key(family.name, measure, case): Figure(float(value), float(work))
        for measure, case, value, work in rows
    }


def run_all(
    families: list[Family], seeds: range, data: Optional[Path]
) -> dict[Key, list[Figure]]:
    runs: dict[Key, list[Figure]] = defaultdict(list)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = [
            pool.submit(run_family, family, seed, data)
            for family in families
            for seed in seeds
        ]
        for job in jobs:
            for key, figure in job.result().items():
                runs[key].append(figure)
    return runs


def print_cases(table: dict[Key, Record], run: dict[Key, Figure]) -> None:
    print(f"{'Recorded':>10} {'Now':>10} {'Its work':>9} {'Now':>9}  Case")
    for key, figure in run.items():
        record = table[key]
        print(
            f"{record.value:10.6g} {figure.value:10.6g} {record.work:9.3g} "
            f"{figure.work:9.3g}  {key.family}, {key.measure}: {key.case}"
        )


def compare(table: dict[Key, Record], run: dict[Key, Figure]) -> bool:
    """Prints the card, and returns whether it passes."""
    verdicts = figures.judge(table, run)
    print_cases(table, run)
    print(f"\n{'Family':26} {'Measure':10} Cases   Recorded        Now May lose  Work")
    for verdict in verdicts:
        print(
            f"{verdict.family:26} {verdict.measure:10} {verdict.cases:5} "
            f"{verdict.recorded:10.5g} {verdict.now:10.5g} {verdict.allowed:8.3f} "
            f"{verdict.work_ratio:5.2f}{'  WORSE' if verdict.complaints else ''}"
        )
    complaints = [f"{it.family}: {text}" for it in verdicts for text in it.complaints]
    for complaint in dict.fromkeys(complaints):
        print(f"WORSE {complaint}")
    failed = sum(bool(verdict.complaints) for verdict in verdicts)
    print(f"scorecard: {len(verdicts) - failed} passed, {failed} failed")
    return failed == 0


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="+", help="those that hold the families")
    parser.add_argument("--data", type=Path, help="the folder of public data")
    parser.add_argument("--only", default="", help="a pattern for the families' names")
    parser.add_argument("--seed", type=int, default=0, help="the first of a run")
    parser.add_argument("--record", action="store_true", help="rewrite the table")
    asked = parser.parse_args()
    if asked.data and not asked.data.is_dir():
        raise ValueError(f"there is no folder {asked.data}")
    families = [
        Family(program, name, folder)
        for program in asked.programs
        for name, folder in output_of(program)
        if re.search(asked.only, name) and (asked.data or not folder)
    ]
    if not families:
        raise ValueError(f"no family that can run is named like '{asked.only}'")
    names = {family.name for family in families}
    table = figures.read_table(TABLE)
    others = {key: record for key, record in table.items() if key.family not in names}
    if others and not asked.only:
        skipped = ", ".join(sorted({key.family for key in others}))
        print(f"Not run, for want of DATA=folder or of MPI: {skipped}\n")
    if not asked.record:
        seeds = range(asked.seed, asked.seed + figures.RUN_SEEDS)
        runs = run_all(families, seeds, asked.data)
        return compare(table, {key: figures.mean_figure(key, runs[key]) for key in runs})
    runs = run_all(families, figures.RECORDED_SEEDS, asked.data)
    fresh = {key: figures.summarise(key, run) for key, run in runs.items()}
    figures.write_table(TABLE, {**others, **fresh})
    return True


if __name__ == "__main__":
    try:
        sys.exit(0 if main() else 1)
    except ValueError as error:
        sys.exit(f"scorecard: {error}")
