package io.freqtrack.cli.stability;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.options.Names;
import io.freqtrack.kafka.OutputReader;
import io.freqtrack.kafka.Topics;
import io.freqtrack.stability.ReadingSeries;
import io.freqtrack.wire.OutputListener;
import io.freqtrack.wire.RecordType;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;

/** All readings of one channel that Kafka still has. */
public final class TopicReadings implements OutputListener {
    private static final Duration POLL = Duration.ofMillis(100);
    /** After so many polls without a record, while some are left, it is asked whether Kafka is still there. */
    private static final int STALL_POLLS = 50;

    private final String channel;
    private final ReadingSeries series = new ReadingSeries();
    private final Set<String> signals = new TreeSet<>();
    private final Set<String> others = new TreeSet<>();
    private long unreadable;

    private TopicReadings(String channel) {
        this.channel = channel;
    }

    /** Reads to the topic's present end. A channel without any reading is refused, with the names of those that have. */
    public static ReadingSeries read(KafkaSettings kafka, String channel, Console console) {
        TopicReadings readings = new TopicReadings(channel);
        try (OutputReader reader = OutputReader.open(kafka, OutputReader.BEGINNING, RecordType.READING)) {
            if (!reader.missingTopics().isEmpty()) {
                throw new UsageException("there is no topic " + kafka.readings()
                        + "; set 'readings: true' in the job file's rule, or give that file as --job");
            }
            int emptyPolls = 0;
            do {
                emptyPolls = reader.poll(POLL, readings) > 0 ? 0 : emptyPolls + 1;
                if (emptyPolls == STALL_POLLS) {
                    Topics.checkReachable(kafka);
                    emptyPolls = 0;
                }
            } while (!reader.caughtUp());
        }
        if (readings.unreadable > 0) {
            console.message("warning: " + readings.unreadable + " records in " + kafka.readings()
                    + " are no readings; 'freqtrack tail readings --from-beginning' says why");
        }
        if (readings.series.offered() == 0) {
            throw new UsageException(
                    kafka.readings() + " has no reading of " + Text.quoted(channel) + "; " + readings.cure());
        }
        return readings.series;
    }

    @Override
    public void reading(Reading reading) {
        String signal = reading.signal();
        if (reading.channel().equals(channel)) {
            series.add(reading);
        } else if (signal != null && reading.channel().equals(channel + "/" + signal)) {
            Names.remember(signals, signal);
        } else {
            Names.remember(others, reading.channel());
        }
    }

    @Override
    public void undecodable(Origin origin, String message) {
        unreadable++;
    }

    private String cure() {
        if (!signals.isEmpty()) {
            return "pick one of its signals with --signal: " + Names.listed(signals);
        }
        return others.isEmpty()
                ? "set 'readings: true' in its rule, and wait for a few windows"
                : "it has those of " + Names.listed(others);
    }
}
