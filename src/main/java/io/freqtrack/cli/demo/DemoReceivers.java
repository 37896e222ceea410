package io.freqtrack.cli.demo;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.simulation.CrowdedBand;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.Scene;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedSignal;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The demo's simulated receivers, which send in real time. {@code demo.yaml} has a rule for each. */
public final class DemoReceivers {
    private static final long SEED = 1;
    private static final String LOSSY = "lossy-link";

    static final String BAND = "band";

    private static final Receiver BAND_RECEIVER = new Receiver(48_000, 437e6, SampleFormat.CI16_LE, 4800);
    /** The band begins so much earlier than the others, for its latecomers to come on while the demo runs. */
    private static final Duration BAND_LEAD = Duration.ofSeconds(15);

    public record Station(String channel, String description, Scene scene, Receiver receiver) {}

    public static final Station CROWDED = new Station(
            BAND,
            "ten carriers that the job is told nothing about",
            CrowdedBand.of(BAND_RECEIVER, CrowdedBand.DEFAULT_PERIOD_SECONDS),
            BAND_RECEIVER);

    /** Those with one signal. */
    public static final List<Station> SINGLE = List.of(
            new Station(
                    "satellite",
                    "a Doppler pass, 6 dB under the noise",
                    SimulatedSignal.doppler(40_000, 1500, 60).withSnrDb(-6),
                    new Receiver(480_000, 145.8e6, SampleFormat.parse("cu8"), 48_000)),
            new Station(
                    "sensor",
                    "bursts of FSK, with noise alone between them",
                    SimulatedSignal.fsk(0, 1000, 40).inBursts(0.5, 0.5).withSnrDb(25),
                    new Receiver(24_000, 868.3e6, SampleFormat.CF32_LE, 2400)),
            new Station(
                    "oscillator",
                    "10 GHz, drifting by a tenth of a hertz",
                    SimulatedSignal.drift(1, 0.1, 16).withSnrDb(30),
                    new Receiver(2000, 10e9, SampleFormat.CF32_LE, 200)),
            new Station(
                    LOSSY,
                    "a tone whose blocks get lost, swapped and repeated",
                    SimulatedSignal.tone(1000).withSnrDb(20),
                    new Receiver(24_000, 433.92e6, SampleFormat.CI16_LE, 2400)));

    private record Sender(SimulatedChannel channel, long endSample, Consumer<Block> link) {}

    private final List<Sender> senders;

    /** @param seconds how long each stream lasts; it can be infinite */
    public DemoReceivers(Instant start, double seconds, Consumer<Block> kafka) {
        senders = Stream.concat(
                        SINGLE.stream()
                                .map(station -> new Sender(
                                        channelOf(station, start),
                                        Math.round(seconds * station.receiver().sampleRateHz()),
                                        station.channel().equals(LOSSY) ? new LossyLink(kafka) : kafka)),
                        Stream.of(new Sender(
                                channelOf(CROWDED, start.minus(BAND_LEAD)),
                                Math.round((seconds + BAND_LEAD.toSeconds()) * BAND_RECEIVER.sampleRateHz()),
                                kafka)))
                .toList();
    }

    /** What to hold the band's signals against, for receivers that are made with this start. */
    static BandResults bandResults(Instant start) {
        Instant bandStart = start.minus(BAND_LEAD);
        return new BandResults(channelOf(CROWDED, bandStart).truth(), nanos(bandStart));
    }

    private static SimulatedChannel channelOf(Station station, Instant start) {
        return new SimulatedChannel(station.channel(), station.scene(), station.receiver(), SEED, nanos(start));
    }

    /** Sends each receiver's next block if it has begun by now, and tells whether there was any. */
    public boolean sendNext(Instant now) {
        boolean sent = false;
        for (Sender sender : senders) {
            SimulatedChannel channel = sender.channel();
            if (channel.nextSample() < sender.endSample() && channel.nextNanos() <= nanos(now)) {
                sender.link().accept(channel.next(sender.endSample()));
                sent = true;
            }
        }
        return sent;
    }

    private static long nanos(Instant instant) {
        return ChronoUnit.NANOS.between(Instant.EPOCH, instant);
    }

    /** Of every hundred blocks it swaps two, loses three and repeats one. None of them ends a whole second. */
    private static final class LossyLink implements Consumer<Block> {
        private final Consumer<Block> kafka;
        private long blocks;
        private @Nullable Block delayed;

        LossyLink(Consumer<Block> kafka) {
            this.kafka = kafka;
        }

        @Override
        public void accept(Block block) {
            switch ((int) (blocks++ % 100)) {
                case 12 -> delayed = block;
                case 13 -> List.of(block, Objects.requireNonNull(delayed)).forEach(kafka);
                case 22, 23, 24 -> {}
                case 45 -> List.of(block, block).forEach(kafka);
                default -> kafka.accept(block);
            }
        }
    }
}
