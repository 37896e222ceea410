package io.freqtrack.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.freqtrack.config.JobFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** When {@code run} gives up, as docs/guarantees.md has it. */
class FailureStreakTest {
    private static final int NEVER = 1000;
    private static final Cause TOO_LARGE = cause(new RecordTooLargeException("large"));

    private final List<String> messages = new ArrayList<>();
    private final FailureStreak streak = new FailureStreak(messages::add);

    static List<Arguments> failures() {
        return List.of(
                arguments(new RecordTooLargeException("large"), 3),
                arguments(new TopicAuthorizationException("denied"), 3),
                arguments(new SaslAuthenticationException("wrong"), 10),
                arguments(new IOException("full"), 10),
                arguments(new TimeoutException("away"), NEVER));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void eachCauseHasItsNumberOfAttemptsAndIsToldOnce(Exception failure, int attempts) {
        assertThat(attemptsUntilItGivesUp(cause(failure), false)).isEqualTo(attempts);
        assertThat(messages).hasSize(1);
    }

    @Test
    void failuresDuringAnOutageDoNotCount() {
        assertThat(attemptsUntilItGivesUp(TOO_LARGE, true)).isEqualTo(NEVER);
        assertThat(attemptsUntilItGivesUp(TOO_LARGE, false)).isEqualTo(3);
    }

    @Test
    void theCountBeginsAgainOnlyAfterThreeCheckpoints() {
        streak.failed(TOO_LARGE, 0, false);
        streak.running(3);
        assertThat(streak.failed(TOO_LARGE, 3, false)).isTrue();
        streak.running(5);
        assertThat(messages).last().isEqualTo("The job runs again.");

        assertThat(attemptsUntilItGivesUp(TOO_LARGE, false)).isEqualTo(2);
    }

    private int attemptsUntilItGivesUp(Cause cause, boolean duringOutage) {
        int attempts = 1;
        while (attempts < NEVER && streak.failed(cause, 0, duringOutage)) {
            attempts++;
        }
        return attempts;
    }

    private static Cause cause(Exception failure) {
        return Cause.of(new IllegalStateException(failure), JobFile.parse("channels: [{}]", Map.of()));
    }
}
