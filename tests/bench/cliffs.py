"""Awkward requests: libtscd-metis beside METIS, call against call, in time, objective and balance."""
import os
import sys
from collections import defaultdict
from pathlib import Path

from common import DATA, TSCD, geometric_mean, heading, row

sys.path.append(str(Path(__file__).parents[1] / "metis"))
from calls import CONTIG, Metis  # noqa: E402
from metis_cases import Case, Outcome, cases, run  # noqa: E402

OURS, THEIRS = Metis(os.path.abspath(Path(TSCD).with_name("libtscd-metis.so"))), Metis("libmetis.so.5")


def is_balanced(outcome: Outcome) -> bool:
    return max(outcome.over, outcome.under) <= 1 + 1e-9


def is_in_pieces(case: Case, outcome: Outcome) -> bool:
    return CONTIG in case.options and outcome.pieces > case.k


families: dict[str, list[tuple[Case, Outcome, Outcome]]] = defaultdict(list)
for request in cases(DATA):
    families[request.family].append((request, run(OURS, request), run(THEIRS, request)))

heading("Requests", "Cases", "Time", "Worst", "Objective", "Out of balance", "METIS's", "Not connected")
for family, runs in families.items():
    times = [ours.seconds / theirs.seconds for _, ours, theirs in runs]
    # An answer that gives up balance or connection has no comparable cut.
    values = [(ours.value + 1) / (theirs.value + 1) for case, ours, theirs in runs
              if theirs.over <= 1.03 and theirs.value > 0 and not is_in_pieces(case, ours)]
    row(family, len(runs), geometric_mean(times), max(times), geometric_mean(values),
        sum(not is_balanced(ours) for _, ours, _ in runs), sum(not is_balanced(theirs) for _, _, theirs in runs),
        sum(is_in_pieces(case, ours) for case, ours, _ in runs))

heading("Slowest", "k", "Milliseconds", "METIS's")
for case, ours, theirs in sorted(sum(families.values(), []), key=lambda each: each[2].seconds / each[1].seconds)[:8]:
    row(f"{case.family}: {case.name}", case.k, 1e3 * ours.seconds, 1e3 * theirs.seconds)
