"""Each program's way to do the same work. A run gives its best rate, and estimates in cycles per sample."""

import io
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import numpy as np
from gnuradio import analog, blocks, filter as gr_filter, gr
from scipy import signal

POLE = 0.8078899271366174
GAIN = (1 - POLE) ** 3 / (1 + POLE)
ERLANG_B = [0, GAIN, GAIN * POLE]
ERLANG_A = [1, -3 * POLE, 3 * POLE**2, -(POLE**3)]
PASSES = 3
RATE_HZ = 2.4e6
HILBERT_TAPS = 255
VECTOR_FLAG = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"

gr.logging().set_default_level(gr.log_levels.warn)


@dataclass
class Run:
    setting: str
    samples_per_second: float
    cycles: np.ndarray


@dataclass
class Tuner:
    """GNU Radio's mixer and decimator: flat to 0.25 of the output rate, and 60 dB down from `stop` of it."""

    cycles: float
    decimate: int
    stop: float

    def taps(self) -> list[float]:
        middle, width = (0.25 + self.stop) / 2, self.stop - 0.25
        count, beta = signal.kaiserord(60, 2 * width / self.decimate)
        return list(signal.firwin(count, middle, window=("kaiser", beta), fs=self.decimate))

    def block(self) -> gr.basic_block:
        return gr_filter.freq_xlating_fir_filter_ccf(self.decimate, self.taps(), self.cycles, 1)


def is_complex(file: Path) -> bool:
    return file.suffix == ".cf32"


def samples_in(file: Path) -> int:
    return file.stat().st_size // (8 if is_complex(file) else 4)


def best_seconds(work: Callable[[], object], passes: int = PASSES) -> float:
    times = []
    for _ in range(passes):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def numpy_scipy(file: Path, real: type, block: int) -> Run:
    samples = np.fromfile(file, np.complex64).astype(np.result_type(real, np.complex64))
    b: np.ndarray = np.array(ERLANG_B, real) / real(2 * np.pi)
    a: np.ndarray = np.array(ERLANG_A, real)
    cycles: np.ndarray = np.zeros(len(samples), real)

    def work() -> None:
        state: np.ndarray = np.zeros(3, real)
        for start in range(1, len(samples), block):
            part = samples[start - 1:start + block]
            cycles[start:start + block], state = signal.lfilter(b, a, np.angle(part[1:] * part[:-1].conj()), zi=state)

    passes = max(PASSES, (1 << 23) // len(samples))
    return Run(f"{real.__name__}, blocks of {block}", len(samples) / best_seconds(work, passes), cycles)


def liquid(file: Path, block: int) -> Run:
    out = file.with_name("liquid.f32")
    seconds = subprocess.check_output([str(file.with_name("liquid")), file, out, repr(POLE), str(block)])
    return Run(f"float32, blocks of {block}", samples_in(file) / float(seconds), np.fromfile(out, np.float32))


def java_seconds(program: str, *arguments: str) -> float:
    source = str(Path(__file__).with_name(program))
    return float(subprocess.check_output(["java", VECTOR_FLAG, source, *arguments]))


def in_memory(file: Path, kind: str) -> Run:
    out = file.with_name("java.f64")
    return Run("float64", samples_in(file) / java_seconds("InMemory.java", kind, str(file), str(out)), np.fromfile(out))


def gnu_radio(file: Path, buffer_items: int, every: int = 1, tuner: Tuner | None = None) -> Run:
    """From the file, which is faster than from memory. The timed passes keep no estimates at full rate."""
    def graph(sink: gr.basic_block) -> gr.top_block:
        if is_complex(file):
            chain = [blocks.file_source(gr.sizeof_gr_complex, str(file))]
        else:
            chain = [blocks.file_source(gr.sizeof_float, str(file)), gr_filter.hilbert_fc(HILBERT_TAPS)]
        if tuner:
            chain.append(tuner.block())
        chain += [analog.quadrature_demod_cf(1 / (2 * np.pi)), gr_filter.iir_filter_ffd(ERLANG_B, ERLANG_A, False)]
        if every > 1:
            chain.append(blocks.keep_one_in_n(gr.sizeof_float, every))
        top = gr.top_block()
        for block in chain:
            block.set_min_output_buffer(buffer_items)
        top.connect(*chain, sink)
        return top

    seconds = min(best_seconds(graph(blocks.null_sink(gr.sizeof_float)).run, 1) for _ in range(2))
    rate = samples_in(file) / seconds
    kept = blocks.vector_sink_f()
    graph(kept).run()
    cycles = np.array(kept.data())
    if tuner:
        return Run(f"float32, {len(tuner.taps())} taps", rate, cycles / tuner.decimate + tuner.cycles)
    return Run(f"float32 angle, buffers of {buffer_items}", rate, cycles)


def estimate_words(file: Path, *flags: str) -> list[str]:
    sample_format = "cf32_le" if is_complex(file) else "rf32_le"
    return ["estimate", str(file), "--format", sample_format, "--sample-rate", repr(RATE_HZ), *flags]


def estimate(file: Path, *flags: str) -> Run:
    """The command's rate once it is compiled, and the estimates that the launcher's run of it writes."""
    words = estimate_words(file, *flags)
    text = subprocess.check_output(["./freqtrack", *words], stderr=subprocess.DEVNULL)
    offsets_hz = np.loadtxt(io.BytesIO(text), delimiter=",", skiprows=1, usecols=2)
    return Run("float64", samples_in(file) / java_seconds("Compiled.java", *words), offsets_hz / RATE_HZ)


def command_seconds(launcher: str, words: list[str], passes: int = PASSES) -> float:
    """From the start of the process to its end."""
    quiet = subprocess.DEVNULL
    return best_seconds(lambda: subprocess.run([launcher, *words], stdout=quiet, stderr=quiet, check=True), passes)
