"""Files of the noisy tone that every program is given."""

import os
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

import numpy as np

TONE_CYCLES = 0.125
# A whole number of the tone's periods, so that longer files can repeat it without a seam.
PERIOD = 1 << 22


@contextmanager
def file(folder: Path, count: int, real: bool = False) -> Iterator[Path]:
    noise = np.random.default_rng(1).normal(0, 0.07, (PERIOD, 2)) @ np.array([1, 1j])
    samples = (np.exp(2j * np.pi * TONE_CYCLES * np.arange(PERIOD)) + noise).astype(np.complex64)[:count]
    period = (samples.real if real else samples).tobytes()
    path = folder / f"{count}.{'f32' if real else 'cf32'}"
    try:
        with path.open("wb") as out:
            for _ in range(0, count, PERIOD):
                out.write(period)
            # Else the kernel writes it out while the clock runs.
            os.fsync(out)
        yield path
    finally:
        path.unlink()
