package io.freqtrack.local;

import io.freqtrack.Listening;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.metrics.JobGauge;
import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MetricOptions;
import org.apache.flink.core.plugin.PluginManager;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.LogicalScopeProvider;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.apache.flink.runtime.metrics.MetricNames;
import org.jspecify.annotations.Nullable;

/**
 * The metric reporter of an embedded Flink. It sums the job's counters, and can serve all metrics under the names that
 * Flink's Prometheus reporter gives them. That reporter cannot be used itself, as it listens on every interface.
 */
final class LocalMetrics extends AbstractPrometheusReporter implements MetricReporterFactory, PluginManager {
    private static final String NAME = "local";

    private final IdentityHashMap<Counter, String> liveCounters = new IdentityHashMap<>();
    private final Map<String, Long> endedCounts = new HashMap<>();
    private final List<Gauge<?>> watermarks = new ArrayList<>();
    private final List<Gauge<?>> alternatingChannels = new ArrayList<>();
    private @Nullable HTTPServer server;

    /** Makes this the only reporter of a cluster that also has it as its plugin manager. */
    static void configure(Configuration options) {
        options.set(MetricOptions.REPORTERS_LIST, NAME);
        MetricOptions.forReporter(options, NAME)
                .set(MetricOptions.REPORTER_FACTORY_CLASS, LocalMetrics.class.getName());
    }

    /** Serves Prometheus on loopback. It must be called before the cluster starts. Returns the port. */
    synchronized int serve(int port) {
        try {
            server = new HTTPServer(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), registry(), true);
            return server.getPort();
        } catch (IOException e) {
            throw Listening.refusal("--metrics-port", port, e);
        }
    }

    /** The sum of one of the job's counters over all subtasks. What is read again after a failure counts again. */
    synchronized long count(String name) {
        return endedCounts.getOrDefault(name, 0L)
                + liveCounters.entrySet().stream()
                        .filter(entry -> entry.getValue().equals(name))
                        .mapToLong(entry -> entry.getKey().getCount())
                        .sum();
    }

    /** Of each subtask that has one, the latest channel whose streams alternated. */
    synchronized List<String> alternatingChannels() {
        return alternatingChannels.stream()
                .map(gauge -> (String) gauge.getValue())
                .filter(channel -> !channel.isEmpty())
                .sorted()
                .toList();
    }

    /** The instant before which all input has been processed, where one is known. */
    synchronized OptionalLong caughtUpMillis() {
        long oldest = watermarks.stream()
                .mapToLong(gauge -> (Long) gauge.getValue())
                .min()
                .orElse(Long.MIN_VALUE);
        return oldest == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(oldest);
    }

    @Override
    public synchronized void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
        if (server != null) {
            super.notifyOfAddedMetric(metric, name, group);
        }
        if (metric instanceof Gauge<?> gauge && name.equals(MetricNames.IO_CURRENT_INPUT_WATERMARK)) {
            watermarks.add(gauge);
        } else if (metric instanceof Gauge<?> gauge && name.equals(JobGauge.ALTERNATING_CHANNEL.metricName())) {
            alternatingChannels.add(gauge);
        } else if (metric instanceof Counter counter
                && LogicalScopeProvider.castFrom(group).getLogicalScope(s -> s).contains(JobCounter.GROUP)) {
            liveCounters.put(counter, name);
        }
    }

    @Override
    public synchronized void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
        if (server != null) {
            super.notifyOfRemovedMetric(metric, name, group);
        }
        if (metric instanceof Gauge<?> gauge) {
            watermarks.remove(gauge);
            alternatingChannels.remove(gauge);
        } else if (metric instanceof Counter counter && liveCounters.containsKey(counter)) {
            endedCounts.merge(liveCounters.remove(counter), counter.getCount(), Long::sum);
        }
    }

    @Override
    public synchronized void close() {
        if (server != null) {
            server.stop();
            server = null;
        }
        super.close();
    }

    @Override
    public MetricReporter createMetricReporter(Properties properties) {
        return this;
    }

    @Override
    public <P> Iterator<P> load(Class<P> service) {
        return service == MetricReporterFactory.class
                ? List.of(service.cast(this)).iterator()
                : Collections.emptyIterator();
    }

    /** Flink shares it only with the reporters in its own package. */
    private CollectorRegistry registry() {
        try {
            Field field = AbstractPrometheusReporter.class.getDeclaredField("registry");
            field.setAccessible(true);
            return (CollectorRegistry) field.get(this);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Flink's Prometheus reporter has changed", e);
        }
    }
}
