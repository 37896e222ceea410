"""Measures freqtrack beside its peers on the same samples, checks that all agree, and prints a Markdown table."""

import os
import sys
from pathlib import Path
from typing import Iterable

import numpy as np

import contenders
from contenders import Run, Tuner

TONE_CYCLES = 0.125
# Each length is a whole number of the tone's periods, so that longer files can repeat it without a seam.
IN_CACHE = 1 << 18
IN_MEMORY = 1 << 22
ON_DISK = (1 << 28, 1 << 30)
# GNU Radio's arctangent is a table that is good to about 1e-5 rad; the noise on an estimate is 3e-4 cycles.
AGREEMENT_CYCLES = 1e-5
SETTLING = 200
PLAIN_LOOP = "A plain loop on `Math.atan2`"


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


def compare_full_rate(work: str, file: Path, more_peers: dict[str, Run]) -> tuple[Run, Run]:
    ours = contenders.java(file, "freqtrack")
    peers = {
        "NumPy and SciPy": fastest(
            contenders.numpy_scipy(file, real, block)
            for real in (np.float32, np.float64) for block in (8192, 32768, 131072)),
        **more_peers,
        "liquid-dsp": fastest(contenders.liquid(file, block) for block in (256, 4096)),
        PLAIN_LOOP: contenders.java(file, "atan2"),
    }
    for name, run in peers.items():
        require_agreement(name, run.cycles, ours.cycles)
    report(work, ours, peers)
    return ours, peers[PLAIN_LOOP]


def compare_thinned(shorter: Path, file: Path, full_rate: Run, plain_loop: Run) -> None:
    ours, _, peak_mb = contenders.estimate(shorter, file, "--every", "4096")
    ours.setting += f", {peak_mb:.0f} MB resident"
    peer = contenders.gnu_radio(shorter, 131072, every=4096)
    # The two keep different ones of each 4096, so each is held against the full-rate estimates.
    require_agreement("estimate", ours.cycles[:IN_MEMORY // 4096], full_rate.cycles[1::4096])
    require_agreement("GNU Radio", peer.cycles[:IN_MEMORY // 4096], full_rate.cycles[4095::4096])
    report("`estimate --every 4096`", ours, {"GNU Radio": peer, PLAIN_LOOP + ", in memory": plain_loop})


def compare_decimated(shorter: Path, file: Path) -> None:
    tune = TONE_CYCLES - 0.001
    ours, _, _ = contenders.estimate(shorter, file, "--tune", repr(tune), "--decimate", "64", "--every", "64")
    # freqtrack's stopband begins at 0.6. One from 0.75 is the least that keeps aliases out of the passband.
    peers = {
        name: fastest(contenders.gnu_radio(shorter, items, 64, Tuner(tune, 64, stop)) for items in (8192, 65536))
        for name, stop in (("GNU Radio, equal rejection", 0.6), ("GNU Radio, the cheapest filter", 0.75))
    }
    for name, run in peers.items():
        # The filters differ, and so does the noise that they pass: about 1e-6 cycles.
        require_agreement(name, run.cycles, ours.cycles[:ON_DISK[0] // 4096])
    report("Tune, decimate by 64 and estimate", ours, peers)


def compare_csv(shorter: Path, file: Path, full_rate: Run) -> None:
    ours, rows, _ = contenders.estimate(shorter, file)
    require_agreement("The CSV", ours.cycles, full_rate.cycles[1:], 0)
    report("`estimate`, every row", ours, {"`numpy.savetxt`": contenders.savetxt(rows)})


def write(samples: np.ndarray, count: int) -> Path:
    file = Path(sys.argv[1], f"{count}.cf32")
    with file.open("wb") as out:
        for _ in range(0, count, len(samples)):
            samples[:count].tofile(out)
    return file


def main() -> None:
    noise = np.random.default_rng(1).normal(0, 0.07, (IN_MEMORY, 2)) @ np.array([1, 1j])
    samples = (np.exp(2j * np.pi * TONE_CYCLES * np.arange(IN_MEMORY)) + noise).astype(np.complex64)
    in_cache, in_memory = write(samples, IN_CACHE), write(samples, IN_MEMORY)

    print("| Work | Program | Best setting | MS/s | Ratio |\n| --- | --- | --- | --: | --: |")
    compare_full_rate("Full rate, 2^18 samples", in_cache, {})
    # GNU Radio's start would swamp the shorter signal.
    gnu_radio = fastest(contenders.gnu_radio(in_memory, items) for items in (8192, 32768, 131072))
    full_rate, plain_loop = compare_full_rate("Full rate, 2^22 samples", in_memory, {"GNU Radio": gnu_radio})
    compare_csv(in_cache, in_memory, full_rate)
    shorter, longer = (write(samples, count) for count in ON_DISK)
    try:
        # Else the kernel writes them out while the clock runs.
        os.sync()
        compare_thinned(shorter, longer, full_rate, plain_loop)
        compare_decimated(shorter, longer)
    finally:
        shorter.unlink()
        longer.unlink()


if __name__ == "__main__":
    main()
