package io.freqtrack.deploy;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedBand;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedSignal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** An input with three named signals beside 10 GHz: one steady, one rising, and one that ends after 4 s. */
final class SqlBand {
    static final String INPUT = "site/roof";
    static final double CENTER_HZ = 10e9;
    static final double RISING_HZ_PER_SECOND = 0.05;
    static final int SECONDS = 12;
    static final String RULES = """
            channels:
              - readings: true
                spectrum: 1s
                decimate: 16
                estimators: [{every: 5}, {length: 50, every: 5}]
                signals:
                  - {name: steady, tune: -1000}
                  - {name: rising, tune: 500}
                  - {name: brief, tune: 1500}
            """;

    private static final int RATE_HZ = 4000;

    private SqlBand() {}

    static List<Block> blocks() {
        SimulatedBand band = SimulatedBand.noise()
                .with("steady", 70, SimulatedSignal.tone(-1000))
                .with("rising", 60, SimulatedSignal.sweep(500, 500 + 100 * RISING_HZ_PER_SECOND, 100))
                .with("brief", 60, SimulatedSignal.tone(1500).inBursts(4, 100));
        long startNanos = Instant.parse("2024-05-01T12:00:00Z").toEpochMilli() * 1_000_000;
        SimulatedChannel channel = new SimulatedChannel(
                INPUT, band, new Receiver(RATE_HZ, CENTER_HZ, SampleFormat.CF32_LE, RATE_HZ), 1, startNanos);
        List<Block> blocks = new ArrayList<>();
        while (channel.nextSample() < SECONDS * RATE_HZ) {
            blocks.add(channel.next(SECONDS * RATE_HZ));
        }
        return blocks;
    }
}
