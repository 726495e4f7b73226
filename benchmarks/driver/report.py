"""Prints a workload's rows and holds them to their targets."""

from collections.abc import Mapping
from math import isnan
from statistics import geometric_mean, median, quantiles

from measurement import Entry
from workloads import Suite

# The smallest object is 24 bytes. An estimate's few fixed allocations come to far less than this for each unit.
NO_ALLOCATION = 0.1
ROW = "  {:<42}{:>11}{:>8}{:>8}  {:<14}{:<11}{}"


def _reference(workload, entries, variant=None):
    """The entry to compare with: for one of our variants, or for the workload as a whole."""
    if workload.baseline:
        return next(entry for entry in entries if entry.variant == workload.baseline)
    rival = workload.rivals.get(variant, "")
    peers = (entry for entry in entries if not entry.contender.ours and entry.contender.name.startswith(rival))
    return min(peers, key=lambda entry: entry.nanoseconds)


def _label(entry):
    return f"{entry.contender.name.split()[0]}, {entry.variant}"


def report(workload, entries, avx512):
    """Prints the table and returns the failures."""
    reference = _reference(workload, entries)
    targets = workload.targets if avx512 else workload.narrow_targets
    ours = {entry.variant for entry in entries if entry.contender.ours}
    failures = [f"{workload.name}: no entry for {variant}" for variant in targets if variant not in ours]

    print(f"\n{workload.name}: ns a {workload.unit}; ratio is speed over {_label(reference)}")
    for variant in workload.rivals:
        if (rival := _reference(workload, entries, variant)) is not reference:
            print(f"  The ratio of {variant} is its speed over {_label(rival)}.")
    print(ROW.format("", "ns", "bytes", "ratio", "quartiles", "target", "").rstrip())
    for entry in entries:
        ratios = entry.ratios(_reference(workload, entries, entry.variant))
        lower, _, upper = quantiles(ratios, n=4)
        goals, faults = [], []
        if entry.contender.ours and entry.variant in targets:
            goals.append(f"{targets[entry.variant]:g}x")
            if median(ratios) < targets[entry.variant]:
                faults.append("under target")
        if entry.contender.ours and entry.variant in workload.allocation_free:
            goals.append("0 B")
            if not entry.bytes_per_unit < NO_ALLOCATION:
                faults.append("allocates")
        if wrong := entry.wrong_answer():
            faults.append(f"wrong answer: {wrong}")

        row = ROW.format(
            _label(entry),
            f"{entry.nanoseconds:.3f}" if entry.nanoseconds < 10 else f"{entry.nanoseconds:.1f}",
            "" if isnan(entry.bytes_per_unit) else f"{entry.bytes_per_unit:.1f}",
            f"{median(ratios):.2f}x",
            "" if entry is reference else f"{lower:.2f}-{upper:.2f}",
            ", ".join(goals),
            "; ".join(faults).upper() or ("met" if goals else ""),
        )
        print(row.rstrip(), flush=True)
        failures += [f"{workload.name}: {_label(entry)}: {fault}" for fault in faults]
    return failures


def report_geometric_mean(suite: Suite, measured: Mapping[str, list[Entry]], avx512: bool) -> list[str]:
    """Prints the geometric mean of the suite's ratios, if all its workloads ran, and returns the failures."""
    if not all(workload.name in measured for workload in suite.workloads):
        return []
    ratios = []
    for workload in suite.workloads:
        entries = measured[workload.name]
        own = next((entry for entry in entries if entry.contender.ours and entry.variant == suite.variant), None)
        if own is None:
            return [f"{suite.name}: no entry for {suite.variant} in {workload.name}"]
        ratios.append(median(own.ratios(_reference(workload, entries, suite.variant))))

    mean, target = geometric_mean(ratios), suite.target if avx512 else suite.narrow_target
    met = mean >= target
    print(f"\n{suite.name}: geometric mean of {len(ratios)} ratios, each over the fastest peer")
    print(ROW.format(_label(own), "", "", f"{mean:.2f}x", "", f"{target:g}x", "met" if met else "UNDER TARGET"))
    return [] if met else [f"{suite.name}: geometric mean: under target"]
