"""The scorecard's figures: how they are recorded, and when a run is worse than that."""
import csv
import math
import statistics
from collections import defaultdict
from pathlib import Path
from typing import Iterator, NamedTuple

# A run has the mean of a few seeds, and the table that of more, which no run uses.
RUN_SEEDS = 3
RECORDED_SEEDS = range(1000, 1009)

# The standard deviation of the difference between the two, over that of one seed.
NOISE = math.sqrt(1 / RUN_SEEDS + 1 / len(RECORDED_SEEDS))

# Less of these is better, and they are compared by their logarithms. More of the others
# is better, and they run up to 1.
RATIOS = ("cost", "load", "lack")

# A mean may lose so many such deviations, and a case so many. A case is allowed
# more, since there are a thousand, and a rare seed finds another answer altogether.
MEAN_DEVIATIONS = 4
CASE_DEVIATIONS = 6

# What may be lost beyond that, where the recorded seeds happened to agree.
MEAN_MARGIN = 0.002
CASE_MARGIN = 0.03

# How many times the recorded work a case may take, and a family in the mean, likewise.
CASE_WORK = 2.0
MEAN_WORK = 1.2


class Key(NamedTuple):
    family: str
    measure: str
    case: str


class Figure(NamedTuple):
    """Of one seed, or a mean. The value is NaN if some seed had no valid answer."""

    value: float
    work: float


class Record(NamedTuple):
    """Means over the seeds, and the standard deviations of their scores."""

    value: float
    spread: float
    work: float
    work_spread: float


class Verdict(NamedTuple):
    """On one measure of one family."""

    family: str
    measure: str
    cases: int
    recorded: float
    now: float
    allowed: float
    work_ratio: float
    complaints: list[str]


def score(measure: str, value: float) -> float:
    """More is better, and differences count alike in all cases."""
    return -math.log(max(value, 1)) if measure in RATIOS else value


def mean_value(measure: str, values: list[float]) -> float:
    mean = statistics.fmean(score(measure, value) for value in values)
    return math.exp(-mean) if measure in RATIOS else mean


def log_work(work: float) -> float:
    """Work below a millisecond's is all alike."""
    return math.log(work + 1e5)


def mean_figure(key: Key, seeds: list[Figure]) -> Figure:
    return Figure(
        mean_value(key.measure, [seed.value for seed in seeds]),
        statistics.geometric_mean(seed.work + 1 for seed in seeds),
    )


def summarise(key: Key, seeds: list[Figure]) -> Record:
    mean = mean_figure(key, seeds)
    if math.isnan(mean.value):
        raise ValueError(f"{key.family}: {key.case} has no valid answer on some seed")
    return Record(
        mean.value,
        statistics.stdev(score(key.measure, seed.value) for seed in seeds),
        mean.work,
        statistics.stdev(log_work(seed.work) for seed in seeds),
    )


def read_table(path: Path) -> dict[Key, Record]:
    with open(path, encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file, delimiter="\t"))[1:]
    return {Key(*row[:3]): Record(*map(float, row[3:])) for row in rows}


def write_table(path: Path, table: dict[Key, Record]) -> None:
    lines = ["\t".join(Key._fields + Record._fields)]
    for key, record in sorted(table.items()):
        numbers = map(format, record, (".6g", ".4f", ".3g", ".3f"))
        lines.append("\t".join((*key, *numbers)))
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def root_mean_square(values: list[float]) -> float:
    return math.sqrt(statistics.fmean(value * value for value in values))


def judge_case(key: Key, record: Record, figure: Figure, usual: Record) -> Iterator[str]:
    """A few seeds understate a case's spread, so it has at least the family's usual."""
    loss = score(key.measure, record.value) - score(key.measure, figure.value)
    growth = log_work(figure.work) - log_work(record.work)
    spread = NOISE * max(record.spread, usual.spread)
    work_spread = NOISE * max(record.work_spread, usual.work_spread)
    if math.isnan(figure.value):
        yield f"{key.case}: no valid answer"
    elif loss > CASE_MARGIN + CASE_DEVIATIONS * spread:
        yield f"{key.case}: {key.measure} {figure.value:.6g}, recorded {record.value:.6g}"
    if growth > math.log(CASE_WORK) + MEAN_DEVIATIONS * work_spread:
        yield f"{key.case}: {math.exp(growth):.1f} times the recorded work"


def judge_family(
    keys: list[Key], table: dict[Key, Record], run: dict[Key, Figure]
) -> Verdict:
    family, measure, _ = keys[0]
    usual = Record(
        mean_value(measure, [table[key].value for key in keys]),
        root_mean_square([table[key].spread for key in keys]),
        statistics.fmean(log_work(table[key].work) for key in keys),
        root_mean_square([table[key].work_spread for key in keys]),
    )
    complaints: list[str] = []
    for key in keys:
        complaints += judge_case(key, table[key], run[key], usual)
    now = mean_value(measure, [run[key].value for key in keys])
    deviations = MEAN_DEVIATIONS * NOISE / math.sqrt(len(keys))
    allowed = MEAN_MARGIN + deviations * usual.spread
    if score(measure, usual.value) - score(measure, now) > allowed:
        complaints.append(f"the mean {measure} is {now:.6g}, recorded {usual.value:.6g}")
    growth = statistics.fmean(log_work(run[key].work) for key in keys) - usual.work
    if growth > math.log(MEAN_WORK) + deviations * usual.work_spread:
        complaints.append(f"{math.exp(growth):.2f} times the recorded work in the mean")
    ratio = math.exp(growth)
    return Verdict(
        family, measure, len(keys), usual.value, now, allowed, ratio, complaints
    )


def judge(table: dict[Key, Record], run: dict[Key, Figure]) -> list[Verdict]:
    """Of the families that ran. Each must have just the cases that were recorded."""
    families = {key.family for key in run}
    recorded = {key for key in table if key.family in families}
    for key in sorted(recorded ^ set(run)):
        fault = "did not run" if key in recorded else "is not recorded"
        raise ValueError(f"{key.family}: the {key.measure} of {key.case} {fault}")
    groups: dict[tuple[str, str], list[Key]] = defaultdict(list)
    for key in run:
        groups[key.family, key.measure].append(key)
    return [judge_family(keys, table, run) for keys in groups.values()]
