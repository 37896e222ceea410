package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.scan.Diagnosis;
import io.freqtrack.scan.Sampler;
import java.util.List;
import java.util.Optional;

/** Keeps a few pieces of the recording as it goes by, from which each listed signal's track is judged at the end. */
final class TrackCheck {
    static final String CURE = ". With --auto, estimate finds the signals and chooses their settings";

    /** Each costs a run of its front end on the pieces. */
    private static final int MOST_SIGNALS = 16;

    private final List<SignalSettings> signals;
    private final Sampler sampler;
    private long samples;

    TrackCheck(ChannelSettings settings, double rateHz) {
        signals = settings.signals().stream()
                .limit(MOST_SIGNALS)
                .map(signal -> signal.at(rateHz))
                .toList();
        sampler = new Sampler(signals.stream()
                .mapToLong(signal -> Diagnosis.samplesFor(
                        signal.frontEnd(), signal.estimators().get(0).spec()))
                .max()
                .orElse(0));
    }

    void add(Block block) {
        samples += block.sampleCount();
        if (!signals.isEmpty()) {
            sampler.add(block);
        }
    }

    Optional<String> faultOf(String name, long estimatedSamples) {
        return signals.stream()
                .filter(signal -> signal.name().equals(name))
                .findFirst()
                .flatMap(signal -> new Diagnosis(
                                sampler.pieces(),
                                signal.frontEnd(),
                                signal.estimators().get(0).spec())
                        .fault((double) estimatedSamples / samples));
    }
}
