"""Checks the known answers of the reference data: file formats, flows and multiway cuts."""
from common import DATA, mean, require, table, tscd

formats = table("formats/answers.tsv")
for known in formats:
    info = tscd("info", DATA / "formats" / known["file"], "--unweighted")
    require((info["vertices"], info["edges"]) == (int(known["vertices"]), int(known["edges"])), f"{known} but read {info}")
print(f"All {len(formats)} sample files give the known counts.")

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
