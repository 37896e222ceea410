package io.freqtrack.local;

import io.freqtrack.FailureException;
import io.freqtrack.UsageException;
import io.freqtrack.config.JobConfig;
import io.freqtrack.job.client.KafkaPreflight;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Repeats the checks of the start while a job is held up, so that the cause is known and not guessed. Kafka's clients
 * meet an outage, a deleted topic and a withdrawn right alike, by trying again in silence.
 */
final class KafkaMonitor implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** The job is held up by something else, perhaps for long. */
    private static final Duration PAUSE_WHEN_WELL = Duration.ofSeconds(5);

    private static final int REFUSALS_IN_A_ROW = 3;

    private final JobConfig config;
    private final String inputTopicId;
    private final BooleanSupplier heldUp;
    private final Consumer<String> messages;
    private final Thread thread = new Thread(this::watch, "freqtrack-kafka-monitor");

    private int refusals;
    private volatile boolean closed;
    private volatile @Nullable String outage;
    private volatile @Nullable String end;

    KafkaMonitor(JobConfig config, String inputTopicId, BooleanSupplier heldUp, Consumer<String> messages) {
        this.config = config;
        this.inputTopicId = inputTopicId;
        this.heldUp = heldUp;
        this.messages = messages;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** What does not answer at present, if anything: Kafka, or the schema registry. */
    @Nullable
    String outage() {
        return outage;
    }

    /** Why waiting cannot help, and the cure. */
    @Nullable
    String end() {
        return end;
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }

    private void watch() {
        try {
            while (!closed && end == null) {
                boolean foundWell = (outage != null || heldUp.getAsBoolean()) && check();
                Thread.sleep((foundWell ? PAUSE_WHEN_WELL : POLL).toMillis());
            }
        } catch (InterruptedException closing) {
            // Its work is done.
        }
    }

    private boolean check() throws InterruptedException {
        try {
            if (!KafkaPreflight.run(config).inputTopicId().equals(inputTopicId)) {
                end = "the topic " + config.kafka().input() + " was deleted, which voids the job's offsets; start the"
                        + " job again, and give --state another folder";
            }
            outage = null;
            refusals = 0;
            return true;
        } catch (UsageException e) {
            if (++refusals == REFUSALS_IN_A_ROW) {
                end = e.getMessage();
            }
        } catch (RuntimeException e) {
            String message = e instanceof FailureException
                    ? String.valueOf(e.getMessage())
                    : Cause.of(e, config).text();
            if (outage == null && !closed) {
                messages.accept("The job waits, and goes on by itself: " + message + ".");
            }
            // The cure follows the semicolon, and has been told.
            outage = message.split(";", 2)[0];
        }
        return false;
    }
}
