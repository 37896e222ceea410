package io.freqtrack.job;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.job.metrics.JobCounter;
import io.freqtrack.job.metrics.JobGauge;
import io.freqtrack.job.sink.OutputRecord;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.RecordEncoder;
import io.freqtrack.wire.RecordType;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.MetricGroup;

/** Encodes and counts what channels say. Encoding here spares a copy of the estimates, which a channel only lends. */
final class OutputEmitter implements ChannelOutput {
    private final RecordEncoder encoder;
    private final Consumer<OutputRecord> out;
    private final StateBudget budget;
    private final Counter samples;
    private final Counter estimates;
    private final Counter windows;
    private final Counter readings;
    private final Counter spectra;
    private final Counter foundSignals;
    private final Counter leftOutSignals;
    private final Counter alternations;
    private final Counter gaps;
    private final Counter missingSamples;
    private final Counter restarts;
    private final Counter clockSteps;
    private final Map<String, Counter> deadLettersByReason = new HashMap<>();

    /** The latest whose streams alternated. A metric reporter's thread reads it. */
    private volatile String alternatingChannel = "";

    OutputEmitter(RecordEncoder encoder, MetricGroup metrics, StateBudget budget, Consumer<OutputRecord> out) {
        this.encoder = encoder;
        this.out = out;
        this.budget = budget;
        samples = JobCounter.SAMPLES.register(metrics);
        estimates = JobCounter.ESTIMATES.register(metrics);
        windows = JobCounter.WINDOWS.register(metrics);
        readings = JobCounter.READINGS.register(metrics);
        spectra = JobCounter.SPECTRA.register(metrics);
        foundSignals = JobCounter.FOUND_SIGNALS.register(metrics);
        leftOutSignals = JobCounter.LEFT_OUT_SIGNALS.register(metrics);
        alternations = JobCounter.ALTERNATIONS.register(metrics);
        JobGauge.ALTERNATING_CHANNEL.register(metrics, () -> alternatingChannel);
        gaps = JobCounter.GAPS.register(metrics);
        missingSamples = JobCounter.MISSING_SAMPLES.register(metrics);
        restarts = JobCounter.RESTARTS.register(metrics);
        clockSteps = JobCounter.CLOCK_STEPS.register(metrics);
        // All from the start, since an alert on an increase misses the first value of a new series.
        for (Rejection.Reason reason : Rejection.Reason.values()) {
            deadLettersByReason.put(reason.code(), JobCounter.DEAD_LETTERS.register(metrics, "reason", reason.code()));
        }
    }

    void deadLetter(DeadLetter letter) {
        Objects.requireNonNull(deadLettersByReason.get(letter.reason())).inc();
        out.accept(new OutputRecord(RecordType.DEAD_LETTER, letter.channel(), encoder.encode(letter)));
    }

    @Override
    public void track(Track track) {
        estimates.inc(track.count());
        out.accept(new OutputRecord(RecordType.TRACK, track.channel(), encoder.encode(track)));
    }

    @Override
    public void window(Window window) {
        windows.inc();
        out.accept(new OutputRecord(RecordType.WINDOW, window.channel(), encoder.encode(window)));
    }

    @Override
    public void reading(Reading reading) {
        readings.inc();
        out.accept(new OutputRecord(RecordType.READING, reading.channel(), encoder.encode(reading)));
    }

    @Override
    public void spectrum(Spectrum spectrum) {
        spectra.inc();
        out.accept(new OutputRecord(RecordType.SPECTRUM, spectrum.channel(), encoder.encode(spectrum)));
    }

    @Override
    public void found() {
        foundSignals.inc();
    }

    @Override
    public void leftOut() {
        leftOutSignals.inc();
    }

    @Override
    public boolean reserve(long stateBytes) {
        return budget.reserve(stateBytes);
    }

    @Override
    public void alternation(String input) {
        alternations.inc();
        alternatingChannel = input;
    }

    @Override
    public void rejected(Block block, Rejection rejection) {

        deadLetter(DeadLetter.of(block, rejection));
    }

    @Override
    public void used(int count) {
        samples.inc(count);
    }

    @Override
    public void gap() {
        gaps.inc();
    }

    @Override
    public void missing(long count) {
        missingSamples.inc(count);
    }

    @Override
    public void restart() {
        restarts.inc();
    }

    @Override
    public void clockStep() {
        clockSteps.inc();
    }
}
