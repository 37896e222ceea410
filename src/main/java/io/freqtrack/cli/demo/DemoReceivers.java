package io.freqtrack.cli.demo;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.SimulatedSignal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The demo's simulated receivers, which send in real time. {@code demo.yaml} has a rule for each. */
public final class DemoReceivers {
    private static final long SEED = 1;
    private static final String LOSSY = "lossy-link";

    public record Scene(String channel, String description, SimulatedSignal signal, Receiver receiver) {}

    public static final List<Scene> SCENES = List.of(
            new Scene(
                    "satellite",
                    "a Doppler pass, 6 dB under the noise",
                    SimulatedSignal.doppler(40_000, 1500, 60).withSnrDb(-6),
                    new Receiver(480_000, 145.8e6, SampleFormat.parse("cu8"), 48_000)),
            new Scene(
                    "sensor",
                    "bursts of FSK, with noise alone between them",
                    SimulatedSignal.fsk(0, 1000, 40).inBursts(0.5, 0.5).withSnrDb(25),
                    new Receiver(24_000, 868.3e6, SampleFormat.CF32_LE, 2400)),
            new Scene(
                    "oscillator",
                    "10 GHz, drifting by a tenth of a hertz",
                    SimulatedSignal.drift(1, 0.1, 16).withSnrDb(30),
                    new Receiver(2000, 10e9, SampleFormat.CF32_LE, 200)),
            new Scene(
                    LOSSY,
                    "a tone whose blocks get lost, swapped and repeated",
                    SimulatedSignal.tone(1000).withSnrDb(20),
                    new Receiver(24_000, 433.92e6, SampleFormat.CI16_LE, 2400)));

    private record Sender(SimulatedChannel channel, long endSample, Consumer<Block> link) {}

    private final List<Sender> senders;

    /** @param seconds how long each stream lasts; it can be infinite */
    public DemoReceivers(Instant start, double seconds, Consumer<Block> kafka) {
        senders = SCENES.stream()
                .map(scene -> new Sender(
                        new SimulatedChannel(scene.channel(), scene.signal(), scene.receiver(), SEED, nanos(start)),
                        Math.round(seconds * scene.receiver().sampleRateHz()),
                        scene.channel().equals(LOSSY) ? new LossyLink(kafka) : kafka))
                .toList();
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
