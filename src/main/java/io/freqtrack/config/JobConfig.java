package io.freqtrack.config;

import io.freqtrack.KafkaSettings;
import io.freqtrack.channel.settings.ChannelSettings;
import java.io.Serial;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job file that has been read and checked. {@link JobFile} makes one. */
public final class JobConfig implements Serializable {
    /** What stands at the file's top level. */
    record General(
            String name,
            Delivery delivery,
            Duration idleAfter,
            Duration forgetAfter,
            @Nullable Long stateBudgetBytes,
            Map<String, String> flink) {}

    private final JobSource source;
    private final General general;
    private final KafkaSettings kafka;
    private final RuleIndex index;

    JobConfig(JobSource source, General general, KafkaSettings kafka, RuleIndex index) {
        this.source = source;
        this.general = general;
        this.kafka = kafka;
        this.index = index;
    }

    /** Also the consumer group, and the prefix of the transactions. */
    public String name() {
        return general.name();
    }

    public KafkaSettings kafka() {
        return kafka;
    }

    public Delivery delivery() {
        return general.delivery();
    }

    public Duration idleAfter() {
        return general.idleAfter();
    }

    public Duration forgetAfter() {
        return general.forgetAfter();
    }

    /** For the whole job's state. Null where it is to be taken from the memory at hand. */
    public @Nullable Long stateBudgetBytes() {
        return general.stateBudgetBytes();
    }

    /** Whether any rule writes to the topic of readings. */
    public boolean writesReadings() {
        return rules().stream().anyMatch(rule -> rule.settings().writesReadings());
    }

    /** Whether any rule writes to the topic of spectra. */
    public boolean writesSpectra() {
        return rules().stream().anyMatch(rule -> rule.settings().spectrum() != null);
    }

    /** Flink's options, under their dotted keys. */
    public Map<String, String> flink() {
        return general.flink();
    }

    public List<ChannelRule> rules() {
        return index.rules();
    }

    /** The first rule that matches, if any. */
    public @Nullable ChannelRule ruleFor(String channel) {
        return index.first(channel);
    }

    /** That rule's settings: the same instance each time. */
    public @Nullable ChannelSettings settingsFor(String channel) {
        ChannelRule rule = ruleFor(channel);
        return rule == null ? null : rule.settings();
    }

    /** Rules that plainly can never match, each with the earlier one that takes its channels. */
    public Map<ChannelRule, ChannelRule> shadowedRules() {
        return index.shadowed();
    }

    public JobConfig withKafka(KafkaSettings newKafka) {
        return new JobConfig(source, general, newKafka, index);
    }

    /** The config travels to a TaskManager as its text, so that no class behind it needs a serial form. */
    @Serial
    private Object writeReplace() {
        return new SerialForm(source, kafka);
    }

    private record SerialForm(JobSource source, KafkaSettings kafka) implements Serializable {
        @Serial
        private Object readResolve() {
            return JobFile.parse(source).withKafka(kafka);
        }
    }
}
