"""A receiver: sends ten seconds of a noisy tone. Usage: receiver.py [SERVERS [TOPIC]]"""
import cmath
import io
import random
import struct
import sys
import time
from pathlib import Path

import avro.io
import avro.schema
from confluent_kafka import Producer

CHANNEL, RATE_HZ, CENTER_HZ, TONE_HZ, BLOCK, BLOCKS = "python-tone", 8000, 7_040_000, 600, 800, 100


def read_samples(first: int) -> bytes:
    """Stands in for your radio: one block as cf32_le, which is also what NumPy's complex64.tobytes() gives."""
    tone = (cmath.exp(2j * cmath.pi * TONE_HZ * n / RATE_HZ) for n in range(first, first + BLOCK))
    return b"".join(struct.pack("<ff", random.gauss(x.real, 0.01), random.gauss(x.imag, 0.01)) for x in tone)


def check_delivery(error: object, _message: object) -> None:
    if error:
        sys.exit(f"A block was not delivered: {error}")


servers = sys.argv[1] if len(sys.argv) > 1 else "localhost:9092"
topic = sys.argv[2] if len(sys.argv) > 2 else "iq-blocks"
writer = avro.io.DatumWriter(avro.schema.parse((Path(__file__).parent / "../avro/IqBlock.avsc").read_text()))
# Idempotence keeps the blocks in order through retries. Murmur2 picks the partition that Java's clients pick.
producer = Producer({"bootstrap.servers": servers, "enable.idempotence": True, "partitioner": "murmur2_random"})
start_nanos = time.time_ns()

for first in range(0, BLOCKS * BLOCK, BLOCK):
    value = io.BytesIO()
    writer.write({
        "channel": CHANNEL,
        "streamId": start_nanos,  # New at each start, since firstSample begins at 0 again.
        "firstSample": first,
        "timestampNanos": start_nanos + first * 10**9 // RATE_HZ,
        "sampleRateHz": RATE_HZ,
        "centerFrequencyHz": CENTER_HZ,
        "format": "cf32_le",
        "samples": read_samples(first),
        "referenceHz": [CENTER_HZ + TONE_HZ],  # None where the true frequency is not known.
        "last": first == (BLOCKS - 1) * BLOCK,
    }, avro.io.BinaryEncoder(value))
    producer.produce(topic, value.getvalue(), CHANNEL, on_delivery=check_delivery)
    producer.poll(0)

if producer.flush(15):
    sys.exit(f"Kafka at {servers} did not take the blocks within 15 s.")
