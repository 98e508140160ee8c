"""The scorecard fails when it should, and only then."""
import math
import os
import subprocess
import sys
import unittest
from pathlib import Path

from figures import Figure, Key, Record, judge, mean_figure

KEYS = [Key("family", "cost", f"case {i}") for i in range(25)]
TABLE = {key: Record(1000, 0.01, 1e7, 0.05) for key in KEYS}


def complaints(first: Figure, others: Figure) -> str:
    run = {key: first if key == KEYS[0] else others for key in KEYS}
    return "; ".join(judge(TABLE, run)[0].complaints)


class Rules(unittest.TestCase):
    def test_gains_and_the_spread_of_seeds_pass(self) -> None:
        self.assertEqual(complaints(Figure(1050, 2e7), Figure(1004, 1.1e7)), "")
        self.assertEqual(complaints(Figure(500, 1e5), Figure(900, 1e6)), "")

    def test_a_worse_mean_fails(self) -> None:
        worse = Figure(1015, 1e7)
        self.assertEqual(complaints(worse, worse), "the mean cost is 1015, recorded 1000")

    def test_one_much_worse_case_fails_though_the_mean_gains(self) -> None:
        found = complaints(Figure(1200, 1e7), Figure(900, 1e7))
        self.assertEqual(found, "case 0: cost 1200, recorded 1000")

    def test_more_of_an_agreement_is_better(self) -> None:
        key = Key("family", "ARI", "case")
        table = {key: Record(0.5, 0.01, 1e7, 0)}
        self.assertFalse(judge(table, {key: Figure(0.9, 1e7)})[0].complaints)
        self.assertTrue(judge(table, {key: Figure(0.4, 1e7)})[0].complaints)

    def test_much_more_work_fails(self) -> None:
        usual, slower = Figure(1000, 1e7), Figure(1000, 1.5e7)
        self.assertIn("case 0: 3.0 times", complaints(Figure(1000, 3e7), usual))
        self.assertIn("work in the mean", complaints(slower, slower))

    def test_a_lost_answer_fails(self) -> None:
        seeds = [Figure(900, 1e7), Figure(math.nan, 1e7)]
        found = complaints(mean_figure(KEYS[0], seeds), Figure(1000, 1e7))
        self.assertEqual(found, "case 0: no valid answer")

    def test_a_case_can_neither_vanish_nor_appear(self) -> None:
        run = {key: Figure(1000, 1e7) for key in KEYS}
        with self.assertRaisesRegex(ValueError, "case 0 did not run"):
            judge(TABLE, {key: run[key] for key in KEYS[1:]})
        with self.assertRaisesRegex(ValueError, "case 0 is not recorded"):
            judge({key: TABLE[key] for key in KEYS[1:]}, run)


class DamagedLibrary(unittest.TestCase):
    def score(self, damage: str) -> subprocess.CompletedProcess[str]:
        script = Path(__file__).with_name("judge.py")
        return subprocess.run(
            [sys.executable, "-B", script, "--only", "districts", os.environ["DAMAGED"]],
            env={**os.environ, "DAMAGE": damage},
            capture_output=True,
            text=True,
        )

    def test_it_passes_without_damage(self) -> None:
        self.assertEqual(self.score("none").returncode, 0)

    def test_a_step_that_is_skipped_shows_in_the_cut(self) -> None:
        done = self.score("skipped")
        self.assertEqual(done.returncode, 1)
        self.assertIn("the mean cost is", done.stdout)

    def test_wasted_effort_shows_in_the_work(self) -> None:
        done = self.score("wasteful")
        self.assertEqual(done.returncode, 1)
        self.assertIn("times the recorded work", done.stdout)
