"""An analyst's consumer: prints each window as CSV until Ctrl-C. Usage: analyst.py [SERVERS [TOPIC]]"""
import contextlib
import csv
import io
import re
import sys
from pathlib import Path
from typing import Any

import avro.io
import avro.schema
from confluent_kafka import Consumer

COLUMNS = ["channel", "estimator", "windowStart", "count", "meanHz", "rmseHz", "expectedRmseHz", "partial"]

servers = sys.argv[1] if len(sys.argv) > 1 else "localhost:9092"
topic = sys.argv[2] if len(sys.argv) > 2 else "frequency-errors"
# A released schema never changes, so this one will read the records of later releases too.
reader = avro.io.DatumReader(avro.schema.parse((Path(__file__).parent / "../avro/ErrorWindow.avsc").read_text()))
consumer = Consumer({
    "bootstrap.servers": servers,
    "group.id": "analyst",
    "auto.offset.reset": "earliest",
    "enable.auto.commit": False,  # Each run starts from the beginning.
    "isolation.level": "read_committed",  # Otherwise a crash of the job shows as duplicates.
})
consumer.subscribe([topic])
rows = csv.DictWriter(sys.stdout, COLUMNS, extrasaction="ignore", lineterminator="\n")
rows.writeheader()

with contextlib.closing(consumer), contextlib.suppress(KeyboardInterrupt, BrokenPipeError):
    while True:
        message = consumer.poll(0.5)
        if message is None:
            continue
        if message.error():
            print(message.error().str(), file=sys.stderr)
            continue
        # A later row for the same channel, estimator and windowStart replaces a partial one.
        window: Any = reader.read(avro.io.BinaryDecoder(io.BytesIO(message.value())))
        for name in ("channel", "estimator"):  # A spreadsheet would run a name such as =1+1.
            window[name] = re.sub(r"^(?=[-+=@\t\r])", "'", window[name])
        rows.writerow(window)
        sys.stdout.flush()
