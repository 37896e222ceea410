"""Measures whole commands on two cores beside those of release 0.1.0, and prints a Markdown table."""

import os
import subprocess
import sys
from pathlib import Path

import tones
from contenders import command_seconds, estimate_words

FIRST_RELEASE = "0c5609c"
TODAY = "./freqtrack"


def build_first_release(folder: Path) -> str:
    if not folder.exists():
        folder.mkdir()
        sources = subprocess.check_output(["git", "archive", FIRST_RELEASE])
        subprocess.run(["tar", "-x", "-C", folder], input=sources, check=True)
    launcher = str(folder / "freqtrack")
    subprocess.run([launcher, "--version"], stdout=sys.stderr, check=True)
    return launcher


def report(work: str, before: float, now: float, unit: str = "s") -> None:
    print(f"| {work} | {before:.3g} {unit} | {now:.3g} {unit} | {before / now:.2f} |", flush=True)


def in_turn(first_release: str, words: list[str], passes: int) -> tuple[float, float]:
    pairs = [(command_seconds(first_release, words, 1), command_seconds(TODAY, words, 1)) for _ in range(passes)]
    return min(before for before, _ in pairs), min(now for _, now in pairs)


def nanos_a_row(launcher: str, folder: Path, counts: tuple[int, int], *flags: str) -> float:
    """From the difference between two lengths of file, which takes off the start."""
    seconds = []
    for count in counts:
        with tones.file(folder, count) as file:
            seconds.append(command_seconds(launcher, estimate_words(file, *flags)))
    return 1e9 * (seconds[1] - seconds[0]) / (counts[1] - counts[0])


def main() -> None:
    os.sched_setaffinity(0, {0, 1})
    folder = Path(sys.argv[1])
    first_release = build_first_release(folder / FIRST_RELEASE)
    print("| Work | 0.1.0 | Today | Ratio |\n| --- | --: | --: | --: |")
    with tones.file(folder, 48_000) as file:
        report("48 000 samples, every row as CSV", *in_turn(first_release, estimate_words(file), 10))
    with tones.file(folder, 1 << 24) as file:
        report("2^24 samples, every row as CSV", *in_turn(first_release, estimate_words(file), 3))
    report("A row as `npy`, against one as CSV", nanos_a_row(first_release, folder, (1 << 22, 1 << 24)),
           nanos_a_row(TODAY, folder, (1 << 24, 1 << 27), "--as", "npy", "--out", os.devnull), "ns")
    with tones.file(folder, 1 << 28) as file:
        report("2^28 samples, `--every 4096`", *in_turn(first_release, estimate_words(file, "--every", "4096"), 3))
    with tones.file(folder, 1 << 26, real=True) as file:
        report("2^26 real samples, `--every 4096`", *in_turn(first_release, estimate_words(file, "--every", "4096"), 3))


if __name__ == "__main__":
    main()
