"""Measures `find` beside GNU Radio's polyphase channeliser, by CPU time, and prints a Markdown table."""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from gnuradio import analog, blocks, gr
from gnuradio.filter import firdes, pfb

from contenders import VECTOR_FLAG

WIDE_HZ = 2.4e6
NARROW_HZ = 48e3
CHANNELS = 128
# A pass must hold whole rounds of the finder's work: these samples are 64 frames of the wide band.
WIDE_SAMPLES = 3 << 22
NARROW_SAMPLES = 3 << 20
AGREEMENT_HZ = 0.1

gr.logging().set_default_level(gr.log_levels.error)


def write_band(file: Path, rate_hz: float, samples: int, carriers: int) -> np.ndarray:
    """Carriers of 30 to 50 dB-Hz in noise, each a whole number of cycles, so that the file repeats without a seam."""
    random = np.random.default_rng(1)
    bins = ((np.arange(carriers) + random.uniform(0.1, 0.9, carriers)) / carriers - 0.5) * 0.95 * samples
    spectrum = random.standard_normal(2 * samples, np.float32).view(np.complex64)
    spectrum[bins.astype(int)] += np.sqrt(2 * 10 ** random.uniform(3, 5, carriers) * samples / rate_hz)
    np.fft.ifft(spectrum).astype(np.complex64).tofile(file)
    return bins.astype(int) * rate_hz / samples


def freqtrack(file: Path, rate_hz: float, true_hz: np.ndarray) -> tuple[float, int]:
    """Samples for each second of CPU, and bytes of state. It must have found each carrier, and nothing else."""
    source = str(Path(__file__).with_name("Finding.java"))
    printed = subprocess.check_output(["java", VECTOR_FLAG, source, str(file), repr(rate_hz)], text=True)
    seconds, state, *found = printed.split()
    found_hz = np.sort(np.array(found, float))
    if len(found_hz) != len(true_hz) or np.max(np.abs(found_hz - true_hz)) > AGREEMENT_HZ:
        sys.exit(f"freqtrack found {found_hz} for {true_hz}")
    return file.stat().st_size / 8 / float(seconds), int(state)


def gnu_radio(file: Path, buffer_items: int) -> float:
    """Critically sampled, with 12 taps a branch and a discriminator for each channel. It searches for nothing."""
    top = gr.top_block()
    source = blocks.file_source(gr.sizeof_gr_complex, str(file))
    source.set_min_output_buffer(buffer_items * CHANNELS)
    bank = pfb.channelizer_ccf(CHANNELS, firdes.low_pass(1, CHANNELS, 0.4, 0.2), 1)
    bank.s2ss.set_min_output_buffer(buffer_items)
    bank.pfb.set_min_output_buffer(buffer_items)
    top.connect(source, bank)
    chains = [(analog.quadrature_demod_cf(1), blocks.null_sink(gr.sizeof_float)) for _ in range(CHANNELS)]
    for channel, (discriminator, sink) in enumerate(chains):
        discriminator.set_min_output_buffer(buffer_items)
        top.connect((bank, channel), discriminator, sink)
    start = time.process_time()
    top.run()
    return file.stat().st_size / 8 / (time.process_time() - start)


def main() -> None:
    file = Path(sys.argv[1], "band.cf32")
    try:
        ours, state = freqtrack(file, WIDE_HZ, write_band(file, WIDE_HZ, WIDE_SAMPLES, 100))
        theirs = max(gnu_radio(file, items) for items in (2048, 4096, 16384))
        print("| Work | Program | MS/s | Ratio | State |\n| --- | --- | --: | --: | --: |")
        print(f"| 100 carriers in 2.4 MS/s | freqtrack | {ours / 1e6:.3g} | | {state / 1e6:.2g} MB |")
        print(f"| | GNU Radio, {CHANNELS} channels | {theirs / 1e6:.3g} | {ours / theirs:.2f} | |", flush=True)
        ours, state = freqtrack(file, NARROW_HZ, write_band(file, NARROW_HZ, NARROW_SAMPLES, 1))
        print(f"| One carrier in 48 kS/s | freqtrack | {ours / 1e6:.3g}, so {NARROW_HZ / ours:.2%} of a core | "
              f"| {state / 1e6:.2g} MB |")
    finally:
        file.unlink(missing_ok=True)


if __name__ == "__main__":
    main()
