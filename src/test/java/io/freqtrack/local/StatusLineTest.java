package io.freqtrack.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    private final Map<String, Long> counts = new HashMap<>();
    private final StatusLine status =
            new StatusLine(counter -> counts.getOrDefault(counter, 0L), () -> List.of("rx\n7"), 0);

    @Test
    void givesRatesSinceTheLastLineAndTotalsSinceTheStart() {
        counts.putAll(Map.of("samples", 1000L, "gaps", 1L));
        status.next(10_000, OptionalLong.of(9500), null);
        counts.putAll(Map.of("samples", 24_001_000L, "estimates", 3750L, "deadLetters", 2L));

        assertThat(status.next(20_000, OptionalLong.of(19_500), null))
                .isEqualTo("2.4M samples/s, 375 estimates/s; so far gaps: 1, missing samples: 0, restarts: 0,"
                        + " dead letters: 2");
    }

    @Test
    void tellsOfAlternatingStreamsAndOfTheBudgetWhileTheyLast() {
        counts.putAll(Map.of("alternations", 3L, "budgetHits", 2L));

        assertThat(status.next(1000, OptionalLong.empty(), null))
                .contains("streams alternate on 'rx\\n7'", "the budget for state is reached");
        assertThat(status.next(2000, OptionalLong.empty(), null)).endsWith("dead letters: 0, budget hits: 2");
    }

    @Test
    void namesAKnownCauseAndGuessesNoneFromTheLag() {
        counts.put("samples", 1000L);

        assertThat(status.next(10_000, OptionalLong.empty(), null)).endsWith("not caught up for 10 s");
        assertThat(status.next(20_000, OptionalLong.of(12_000), null)).endsWith("not caught up for 8 s");
        // A job that restarts has no watermark.
        assertThat(status.next(30_000, OptionalLong.empty(), "cannot reach Kafka"))
                .endsWith("not caught up for 18 s; cannot reach Kafka");
    }
}
