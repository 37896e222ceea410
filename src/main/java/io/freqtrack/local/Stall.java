package io.freqtrack.local;

import io.freqtrack.job.metrics.JobCounter;
import java.util.function.BooleanSupplier;

/** Tells whether a job is behind its input, and has read nothing since the last call. */
final class Stall implements BooleanSupplier {
    private final LocalMetrics metrics;
    private long caughtUpMillis = System.currentTimeMillis();
    private long blocks;

    Stall(LocalMetrics metrics) {
        this.metrics = metrics;
    }

    @Override
    public boolean getAsBoolean() {
        long blocksBefore = blocks;
        blocks = metrics.count(JobCounter.BLOCKS.metricName());
        caughtUpMillis = metrics.caughtUpMillis().orElse(caughtUpMillis);
        return blocks == blocksBefore && System.currentTimeMillis() - caughtUpMillis >= StatusLine.NOTABLE_LAG_MILLIS;
    }
}
