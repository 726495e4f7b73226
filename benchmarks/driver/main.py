"""Times MonteCarlo beside its peers. Exits with 1 if a target is missed or an answer is wrong."""

import argparse
import platform
import re
import sys
from pathlib import Path

import posteriors
import roster
from measurement import measure
from report import report, report_geometric_mean
from workloads import EVERYDAY, NUTS, WORKLOADS


def parse_arguments():
    names = [workload.name for workload in WORKLOADS]
    parser = argparse.ArgumentParser(prog="benchmarks/compare", description=__doc__)
    parser.add_argument("workloads", nargs="*", metavar="workload", help=f"any of {', '.join(names)} (default: all)")
    parser.add_argument("--no-avx512", action="store_true", help="turn AVX-512 off for every contender")
    parser.add_argument("--rounds", type=int, default=15, help="timed rounds for each entry (default: 15)")
    stage = parser.add_mutually_exclusive_group()
    stage.add_argument("--build-only", action="store_true", help="build the contenders and time nothing")
    stage.add_argument("--no-build", action="store_true", help="time the contenders as they were last built")
    arguments = parser.parse_args()
    for name in arguments.workloads:
        if name not in names:
            parser.error(f"unknown workload '{name}': choose from {', '.join(names)}")
    if arguments.rounds < 3:
        parser.error(f"--rounds must be at least 3, but was {arguments.rounds}")
    arguments.workloads = [workload for workload in WORKLOADS if workload.name in (arguments.workloads or names)]
    arguments.skipped = [each.name for each in arguments.workloads if not posteriors.is_available(each.name)]
    arguments.workloads = [workload for workload in arguments.workloads if workload.name not in arguments.skipped]
    arguments.posteriors = [each.name for each in arguments.workloads if each.name in posteriors.POSTERIORS]
    arguments.contenders = roster.needed(arguments.workloads)
    missing = [name for name in arguments.contenders if not roster.is_built(name)]
    missing += [name for name in arguments.posteriors if not roster.is_prepared(name, arguments.no_avx512)]
    if arguments.no_build and missing:
        parser.error(f"not built yet: {', '.join(missing)}; run without --no-build")
    return arguments


def main():
    arguments = parse_arguments()
    for name in arguments.skipped:
        print(f"SKIPPED {name}: {posteriors.POSTERIORS[name].needs} is missing")
    if not arguments.no_build:
        print("Building the contenders", file=sys.stderr)
        roster.build(arguments.contenders)
        for name in arguments.posteriors:
            roster.prepare(name, arguments.no_avx512)
    if arguments.build_only:
        return 0

    cpu = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", cpu)
    avx512 = "avx512f" in cpu and not arguments.no_avx512
    running = [roster.start(name, avx512) for name in arguments.contenders]
    print(f"{model[1] if model else platform.machine()}, AVX-512 {'on' if avx512 else 'off'}, ", end="")
    print(f"medians of {arguments.rounds} interleaved rounds")
    print("; ".join(contender.name for contender in running))

    failures, measured = [], {}
    for workload in arguments.workloads:
        measured[workload.name] = measure(workload, running, arguments.rounds)
        failures += report(workload, measured[workload.name], avx512)
    failures += report_geometric_mean(EVERYDAY, measured, avx512)
    failures += report_geometric_mean(NUTS, measured, avx512)
    for contender in running:
        contender.close()

    print("\n" + ("\n".join(f"FAILED {failure}" for failure in failures) or "Every answer is right, every target met."))
    if arguments.skipped:
        print(f"Skipped for lack of data: {', '.join(arguments.skipped)}.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
