package io.freqtrack.job.metrics;

import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** The job's counters, in the metric group {@value #GROUP}. Dashboards and alerts rely on their names. */
public enum JobCounter {
    BLOCKS("blocks"),
    SAMPLES("samples"),
    ESTIMATES("estimates"),
    WINDOWS("windows"),
    READINGS("readings"),
    SPECTRA("spectra"),
    /** Signals that {@code find} has named. One that returns under its name is not counted again. */
    FOUND_SIGNALS("foundSignals"),
    /** Carriers that it saw and did not follow, each once for as long as it stays in sight. */
    LEFT_OUT_SIGNALS("leftOutSignals"),
    GAPS("gaps"),
    MISSING_SAMPLES("missingSamples"),
    RESTARTS("restarts"),
    /** Restarts that took up an earlier stream again, as where two receivers share a name. */
    ALTERNATIONS("alternations"),
    /** How often the budget for state refused something, or made a channel give way. */
    BUDGET_HITS("budgetHits"),
    CLOCK_STEPS("clockSteps"),
    TOMBSTONES("tombstones"),
    /** There is one for each value of the label {@code reason}. */
    DEAD_LETTERS("deadLetters");

    public static final String GROUP = "freqtrack";

    private final String metricName;

    JobCounter(String metricName) {
        this.metricName = metricName;
    }

    public String metricName() {
        return metricName;
    }

    public Counter register(MetricGroup operator) {
        return operator.addGroup(GROUP).counter(metricName);
    }

    public Counter register(MetricGroup operator, String label, String value) {
        return operator.addGroup(GROUP).addGroup(label, value).counter(metricName);
    }
}
