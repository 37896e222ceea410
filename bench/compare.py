"""Measures freqtrack beside its peers on the same samples, checks that all agree, and prints a Markdown table."""

import sys
from pathlib import Path
from typing import Iterable

import numpy as np

import contenders
from contenders import Run, Tuner

TONE_CYCLES = 0.125
# A whole number of the tone's periods, so that the long file can repeat it without a seam.
SAMPLES = 1 << 22
REPEATS = 128
# GNU Radio's arctangent is a table that is good to about 1e-5 rad; the noise on an estimate is 3e-4 cycles.
AGREEMENT_CYCLES = 1e-5
SETTLING = 200


def fastest(runs: Iterable[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)


def require_agreement(name: str, theirs: np.ndarray, ours: np.ndarray, tolerance: float = AGREEMENT_CYCLES) -> None:
    count = min(len(theirs), len(ours))
    apart = np.max(np.abs(theirs[SETTLING:count] - ours[SETTLING:count]))
    if abs(len(theirs) - len(ours)) > SETTLING or not apart <= tolerance:
        sys.exit(f"{name} disagrees with freqtrack: {len(theirs)} and {len(ours)} estimates, {apart} cycles apart")


def report(work: str, samples: int, ours: Run, peers: dict[str, Run]) -> None:
    print(f"| {work} | freqtrack | {ours.setting} | {samples / ours.seconds / 1e6:.4g} | |")
    for name, run in peers.items():
        print(f"| | {name} | {run.setting} | {samples / run.seconds / 1e6:.3g} | {run.seconds / ours.seconds:.2f} |")
    sys.stdout.flush()


def compare_in_memory(file: Path) -> tuple[Run, Run]:
    ours = contenders.java(file, "freqtrack")
    peers = {
        "NumPy and SciPy": fastest(
            contenders.numpy_scipy(file, real, block)
            for real in (np.float32, np.float64) for block in (2048, 8192, 32768, 131072)),
        "GNU Radio": fastest(contenders.gnu_radio(file, items) for items in (8192, 32768, 131072)),
        "liquid-dsp": fastest(contenders.liquid(file, block) for block in (256, 4096)),
        "A plain loop on `Math.atan2`": contenders.java(file, "atan2"),
    }
    for name, run in peers.items():
        require_agreement(name, run.cycles, ours.cycles)
    report("The default estimator at full rate", SAMPLES, ours, peers)
    return ours, peers["A plain loop on `Math.atan2`"]


def compare_thinned(file: Path, full_rate: Run, plain_loop: Run) -> None:
    ours, _, peak_mb = contenders.estimate(file, "--every", "4096")
    ours.setting += f", {peak_mb:.0f} MB resident"
    peer = fastest(contenders.gnu_radio(file, items, every=4096) for items in (32768, 131072))
    # The two keep different ones of each 4096, so each is held against the full-rate estimates.
    require_agreement("estimate", ours.cycles[:SAMPLES // 4096], full_rate.cycles[1::4096])
    require_agreement("GNU Radio", peer.cycles[:SAMPLES // 4096], full_rate.cycles[4095::4096])
    in_memory = Run("in memory", plain_loop.seconds * REPEATS, plain_loop.cycles)
    report("`estimate --every 4096`", SAMPLES * REPEATS, ours,
           {"GNU Radio": peer, "A plain loop on `Math.atan2`": in_memory})


def compare_decimated(file: Path) -> None:
    tune = TONE_CYCLES - 0.001
    ours, _, _ = contenders.estimate(file, "--tune", repr(tune), "--decimate", "64", "--every", "64")
    # freqtrack's stopband begins at 0.6. One from 0.75 is the least that keeps aliases out of the passband.
    peers = {
        name: fastest(contenders.gnu_radio(file, items, 64, Tuner(tune, 64, stop)) for items in (8192, 65536))
        for name, stop in (("GNU Radio, equal rejection", 0.6), ("GNU Radio, the cheapest filter", 0.75))
    }
    for name, run in peers.items():
        # The filters differ, and so does the noise that they pass: about 1e-6 cycles.
        require_agreement(name, run.cycles, ours.cycles)
    report("Tune, decimate by 64 and estimate", SAMPLES * REPEATS, ours, peers)


def compare_csv(file: Path, full_rate: Run) -> None:
    ours, rows, _ = contenders.estimate(file)
    require_agreement("The CSV", ours.cycles, full_rate.cycles[1:], 0)
    report("`estimate`, every row", SAMPLES, ours, {"`numpy.savetxt`": contenders.savetxt(rows)})


def main() -> None:
    noise = np.random.default_rng(1).normal(0, 0.07, (SAMPLES, 2)) @ np.array([1, 1j])
    samples = (np.exp(2j * np.pi * TONE_CYCLES * np.arange(SAMPLES)) + noise).astype(np.complex64)
    file = Path(sys.argv[1], "tone.cf32")
    long_file = file.with_name("long.cf32")
    samples.tofile(file)
    with long_file.open("wb") as out:
        for _ in range(REPEATS):
            samples.tofile(out)

    print("| Work | Program | Best setting | MS/s | freqtrack is faster by |\n| --- | --- | --- | --: | --: |")
    try:
        full_rate, plain_loop = compare_in_memory(file)
        compare_thinned(long_file, full_rate, plain_loop)
        compare_decimated(long_file)
        compare_csv(file, full_rate)
    finally:
        long_file.unlink()


if __name__ == "__main__":
    main()
