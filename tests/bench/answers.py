"""Checks the known answers of the reference data: file formats, flows and multiway cuts."""
import subprocess

from common import DATA, mean, require, table, tscd

formats, refused = table("formats/answers.tsv"), []
for known in formats:
    try:
        info = tscd("info", DATA / "formats" / known["file"], "--unweighted")
    except subprocess.CalledProcessError as failure:
        require(failure.returncode == 1, f"{known} ended with status {failure.returncode}")
        refused.append(known["file"])
        continue
    require((info["vertices"], info["edges"]) == (int(known["vertices"]), int(known["edges"])), f"{known} but read {info}")
print(f"{len(formats) - len(refused)} of {len(formats)} sample files give the known counts; refused: {', '.join(refused) or 'none'}.")

flows = table("flow/answers.tsv")
for known in flows:
    require(tscd("maxflow", DATA / "flow" / known["file"])["cut"] == int(known["flow"]), known)
print(f"All {len(flows)} flows are right.")

for flags in (["--no-refine"], [], ["--exact"]):
    excess, proven, seconds = [], [], []
    for known in table("multiway/answers.tsv"):
        stem, optimum = DATA / "multiway" / list(known.values())[0], float(known["optimum"])
        result = tscd("multiway", f"{stem}.edges", "--terminals", f"{stem}.terminals", *flags)
        require(result["lower_bound"] <= optimum <= result["cut"], known)
        excess.append(result["cut"] / optimum - 1)
        proven.append(result["optimal"])
        seconds.append(result["seconds"])
    print(f"multiway {' '.join(flags)}: {mean(excess):.3%} above the optimum, "
          f"{sum(proven)} of {len(proven)} proven, at most {max(seconds):.3f} s")
