"""Measures freqtrack beside its peers on the same samples, checks that all agree, and prints a Markdown table."""

import sys
from pathlib import Path
from typing import Iterable

import numpy as np

import contenders
import tones
from contenders import RATE_HZ, Run, Tuner
from tones import TONE_CYCLES

IN_CACHE = 1 << 18
IN_MEMORY = tones.PERIOD
ON_DISK = 1 << 28
# GNU Radio's arctangent is a table that is good to about 1e-5 rad; the noise on an estimate is 3e-4 cycles.
AGREEMENT_CYCLES = 1e-5
SETTLING = 200


def fastest(runs: Iterable[Run]) -> Run:
    return max(runs, key=lambda run: run.samples_per_second)


def require_agreement(name: str, theirs: np.ndarray, ours: np.ndarray, tolerance: float = AGREEMENT_CYCLES) -> None:
    count = min(len(theirs), len(ours))
    apart = np.max(np.abs(theirs[SETTLING:count] - ours[SETTLING:count]))
    if abs(len(theirs) - len(ours)) > SETTLING or not apart <= tolerance:
        sys.exit(f"{name} disagrees with freqtrack: {len(theirs)} and {len(ours)} estimates, {apart} cycles apart")


def report(work: str, ours: Run, peers: dict[str, Run]) -> None:
    print(f"| {work} | freqtrack | {ours.setting} | {ours.samples_per_second / 1e6:.3g} | |")
    for name, run in peers.items():
        ratio = ours.samples_per_second / run.samples_per_second
        print(f"| | {name} | {run.setting} | {run.samples_per_second / 1e6:.3g} | {ratio:.2f} |")
    sys.stdout.flush()


def compare_in_memory(work: str, file: Path) -> Run:
    ours = contenders.in_memory(file, "vector")
    peers = {
        "NumPy and SciPy": fastest(
            contenders.numpy_scipy(file, real, block)
            for real in (np.float32, np.float64) for block in (8192, 32768, 131072)),
        "liquid-dsp": fastest(contenders.liquid(file, block) for block in (256, 4096)),
        "A plain loop on `Math.atan2`": contenders.in_memory(file, "atan2"),
        "freqtrack's plain kernels": contenders.in_memory(file, "plain"),
    }
    for name, run in peers.items():
        require_agreement(name, run.cycles, ours.cycles)
    report(work, ours, peers)
    return ours


def compare_thinned(file: Path, full_rate: Run) -> None:
    ours = contenders.estimate(file, "--every", "4096")
    peer = fastest(contenders.gnu_radio(file, items, every=4096) for items in (32768, 131072))
    # The two keep different ones of each 4096, so each is held against the full-rate estimates.
    require_agreement("estimate", ours.cycles[:IN_MEMORY // 4096], full_rate.cycles[1::4096])
    require_agreement("GNU Radio", peer.cycles[:IN_MEMORY // 4096], full_rate.cycles[4095::4096])
    report("`estimate --every 4096`", ours, {"GNU Radio": peer})
    whole_seconds = contenders.command_seconds("./freqtrack", contenders.estimate_words(file, "--every", "4096"))
    whole = Run("float64", ON_DISK / whole_seconds, ours.cycles)
    report("The same with its start, 2^28 samples", whole, {"GNU Radio": peer})


def compare_decimated(file: Path) -> None:
    tune = TONE_CYCLES - 0.001
    flags = ("--decimate", "64", "--every", "64")
    ours = contenders.estimate(file, "--tune", repr(tune * RATE_HZ), *flags)
    # freqtrack's stopband begins at 0.6. One from 0.75 is the least that keeps aliases out of the passband.
    peers = {
        name: fastest(contenders.gnu_radio(file, items, 64, Tuner(tune, 64, stop)) for items in (8192, 65536))
        for name, stop in (("GNU Radio, equal rejection", 0.6), ("GNU Radio, the cheapest filter", 0.75))
    }
    auto = contenders.estimate(file, "--tune", "auto", *flags)
    for name, run in {**peers, "tune auto": auto}.items():
        # The filters differ, and so does the noise that they pass: about 1e-6 cycles.
        require_agreement(name, run.cycles, ours.cycles)
    report("Tune, decimate by 64 and estimate", ours, peers)
    report("The same with `--tune auto`", auto, {"freqtrack, fixed tuning": ours})


def compare_real(file: Path) -> None:
    ours = contenders.estimate(file, "--every", "4096")
    peer = fastest(contenders.gnu_radio(file, items, every=4096) for items in (8192, 65536))
    # The two keep different estimates, so only their means agree.
    for name, run in (("estimate", ours), ("GNU Radio", peer)):
        if not abs(np.mean(run.cycles[SETTLING:]) - TONE_CYCLES) <= 5 * AGREEMENT_CYCLES:
            sys.exit(f"{name} misses the real tone")
    report("Real samples, `--every 4096`", ours, {f"GNU Radio, Hilbert filter of {contenders.HILBERT_TAPS} taps": peer})


def main() -> None:
    folder = Path(sys.argv[1])
    print("| Work | Program | Best setting | MS/s | Ratio |\n| --- | --- | --- | --: | --: |")
    with tones.file(folder, IN_CACHE) as file:
        compare_in_memory("Full rate, 2^18 samples in memory", file)
    with tones.file(folder, IN_MEMORY) as file:
        full_rate = compare_in_memory("Full rate, 2^22 samples in memory", file)
    with tones.file(folder, ON_DISK) as file:
        compare_thinned(file, full_rate)
        compare_decimated(file)
    with tones.file(folder, ON_DISK // 4, real=True) as file:
        compare_real(file)


if __name__ == "__main__":
    main()
