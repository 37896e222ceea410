package io.freqtrack.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.job.metrics.JobCounter;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    private final Map<JobCounter, Long> counts = new EnumMap<>(JobCounter.class);
    private final StatusLine status = new StatusLine(counter -> counts.getOrDefault(counter, 0L), 0);

    @Test
    void givesRatesSinceTheLastLineAndTotalsSinceTheStart() {
        counts.putAll(Map.of(JobCounter.SAMPLES, 1000L, JobCounter.GAPS, 1L));
        status.next(10_000, OptionalLong.of(9500));
        counts.putAll(
                Map.of(JobCounter.SAMPLES, 24_001_000L, JobCounter.ESTIMATES, 3750L, JobCounter.DEAD_LETTERS, 2L));

        assertThat(status.next(20_000, OptionalLong.of(19_500)))
                .isEqualTo("2.4M samples/s, 375 estimates/s; so far gaps: 1, missing samples: 0, restarts: 0,"
                        + " dead letters: 2");
    }

    @Test
    void tellsABacklogFromAnOutage() {
        counts.put(JobCounter.SAMPLES, 1000L);

        assertThat(status.next(10_000, OptionalLong.empty())).endsWith("not caught up for 10 s (reading a backlog)");
        assertThat(status.next(20_000, OptionalLong.of(12_000))).endsWith("for 8 s (is Kafka reachable?)");
    }
}
