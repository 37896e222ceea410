package io.freqtrack.job.metrics;

import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/** The job's gauges, in the counters' metric group. Dashboards and alerts rely on their names. */
public enum JobGauge {
    /** What a subtask's channels hold. */
    STATE_BYTES("stateBytes"),
    /** That subtask's share of the budget; 0 where there is none. */
    STATE_BUDGET_BYTES("stateBudgetBytes"),
    /** Text: the latest channel whose streams alternated, or empty. */
    ALTERNATING_CHANNEL("alternatingChannel");

    private final String metricName;

    JobGauge(String metricName) {
        this.metricName = metricName;
    }

    public String metricName() {
        return metricName;
    }

    public <T> void register(MetricGroup operator, Gauge<T> gauge) {
        operator.addGroup(JobCounter.GROUP).gauge(metricName, gauge);
    }
}
