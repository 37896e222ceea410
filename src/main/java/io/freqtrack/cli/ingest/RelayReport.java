package io.freqtrack.cli.ingest;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Tells the user of every outage and every loss, in few lines. */
final class RelayReport {
    private static final long REPEAT_NANOS = TimeUnit.SECONDS.toNanos(30);

    private final String kafka;
    private final Consumer<String> messages;
    private boolean away;
    private boolean toldOfWaiting;
    private long lostSamples;
    private double lostSeconds;
    private long toldOfLossNanos;

    RelayReport(String bootstrapServers, Consumer<String> messages) {
        kafka = "Kafka at " + bootstrapServers;
        this.messages = messages;
    }

    void away(String cause) {
        if (!away) {
            messages.accept("warning: " + cause + "; the samples wait, and ingest keeps trying");
        }
        away = true;
    }

    void back() {
        if (away) {
            messages.accept(kafka + " takes samples again");
        }
        away = false;
    }

    String silent() {
        return kafka + " does not answer";
    }

    void dropped(long samples, double sampleRateHz) {
        boolean first = lostSamples == 0;
        lostSamples += samples;
        lostSeconds += (double) samples / sampleRateHz;
        if (first || System.nanoTime() - toldOfLossNanos > REPEAT_NANOS) {
            toldOfLossNanos = System.nanoTime();
            messages.accept("warning: the buffer is full, since " + kafka + (away ? " is away" : " is too slow")
                    + "; its oldest samples are dropped, " + loss() + " so far, and the job reports a gap;"
                    + " --buffer-mib makes it larger");
        }
    }

    void pipeWaits() {
        if (!toldOfWaiting) {
            messages.accept(
                    "warning: the pipe has to wait, since " + kafka + " takes the samples more slowly than they"
                            + " come; a file loses nothing by that, but for a receiver give --live, so that its losses are gaps");
        }
        toldOfWaiting = true;
    }

    void pipeLags(double seconds) {
        messages.accept("warning: the pipe's samples are " + rounded(seconds) + " s behind the clock, so their times"
                + " are early by that much; the receiver has dropped samples, or --sample-rate is too high");
    }

    void end() {
        if (lostSamples > 0) {
            messages.accept("warning: " + loss() + " were dropped in all");
        }
    }

    long lostSamples() {
        return lostSamples;
    }

    private String loss() {
        return lostSamples + " samples (" + rounded(lostSeconds) + " s)";
    }

    private static String rounded(double seconds) {
        return String.format(Locale.ROOT, "%.1f", seconds);
    }
}
