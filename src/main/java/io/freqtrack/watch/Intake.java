package io.freqtrack.watch;

import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.kafka.KafkaErrors;
import io.freqtrack.kafka.TopicFollower;
import io.freqtrack.watch.fleet.DeadLetterLog;
import io.freqtrack.watch.fleet.Fleet;
import io.freqtrack.watch.view.Views;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.OutputDecoder;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/** Fills the fleet and the dead letters from Kafka, through outages, until its thread is interrupted. */
final class Intake implements Runnable, OutputListener {
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    /** Longer than a check can take. Only a schema registry holds a record up for so long. */
    private static final Duration STALL = Duration.ofSeconds(60);

    private final KafkaSettings settings;
    private final Fleet fleet;
    private final DeadLetterLog deadLetters;
    private final Consumer<String> messages;
    private final OutputDecoder decoder;
    private final Map<TopicPartition, Long> nextOffsets = new HashMap<>();
    private volatile Views.Source source;
    private volatile long checkedNanos = System.nanoTime();
    private boolean everConnected;
    private long unreadableRecords;
    private long recordMillis;

    Intake(KafkaSettings settings, Fleet fleet, DeadLetterLog deadLetters, Consumer<String> messages) {
        this.settings = settings;
        this.fleet = fleet;
        this.deadLetters = deadLetters;
        this.messages = messages;
        decoder = new OutputDecoder(settings);
        source = new Views.Source(settings.bootstrapServers(), false, null, List.of(), 0, 0);
    }

    Views.Source source() {
        Views.Source latest = source;
        boolean stalled = settings.registry() != null && System.nanoTime() - checkedNanos > STALL.toNanos();
        return stalled && latest.connected()
                ? latest.failing("Kafka's records cannot be read, since the schema registry does not answer")
                : latest;
    }

    /** @throws UsageException where the settings have never worked, and waiting will not help: a wrong password */
    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                try (TopicFollower topics = new TopicFollower(settings, nextOffsets)) {
                    follow(topics);
                } catch (InterruptException e) {
                    return;
                } catch (KafkaException e) {
                    failed(KafkaErrors.explain(e, settings));
                } catch (UsageException | FailureException e) {
                    failed(e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(TopicFollower topics) throws InterruptedException {
        while (!Thread.interrupted()) {
            if (!source.connected() || System.nanoTime() - checkedNanos > CHECK_INTERVAL.toNanos()) {
                connected(topics.check());
            }
            topics.poll(POLL, this::read);
        }
        throw new InterruptedException();
    }

    private void connected(TopicFollower.Standing standing) {
        if (source.problem() != null) {
            messages.accept("Kafka at " + settings.bootstrapServers() + " answers now.");
        }
        everConnected = true;
        checkedNanos = System.nanoTime();
        source = new Views.Source(
                settings.bootstrapServers(),
                true,
                null,
                standing.missingTopics(),
                standing.recordsBehind(),
                unreadableRecords);
    }

    private void failed(RuntimeException failure) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (failure instanceof UsageException && !everConnected) {
            throw failure;
        }
        String problem = String.valueOf(failure.getMessage());
        if (!problem.equals(source.problem())) {
            messages.accept("Warning: " + problem + ". Still trying.");
        }
        source = source.failing(problem);
        Thread.sleep(RETRY_PAUSE.toMillis());
    }

    /** A channel was last seen when its record was written, which for the recent past is not now. */
    private void read(RecordType type, ConsumerRecord<byte[], byte[]> record) {
        long nowMillis = System.currentTimeMillis();
        recordMillis = record.timestamp() < 0 ? nowMillis : Math.min(nowMillis, record.timestamp());
        decoder.decode(type, record, this);
    }

    @Override
    public void track(Track track) {
        fleet.add(track, recordMillis);
    }

    @Override
    public void window(Window window) {
        fleet.add(window, recordMillis);
    }

    @Override
    public void reading(Reading reading) {
        fleet.add(reading, recordMillis);
    }

    @Override
    public void spectrum(Spectrum spectrum) {
        fleet.add(spectrum, recordMillis);
    }

    @Override
    public void deadLetter(DeadLetter letter) {
        deadLetters.add(recordMillis, letter);
    }

    @Override
    public void undecodable(Origin origin, String message) {
        unreadableRecords++;
    }
}
