package io.freqtrack.channel.find;

import io.freqtrack.channel.Channel;
import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.channel.settings.ChannelSettings;
import io.freqtrack.channel.settings.FindSettings;
import io.freqtrack.channel.settings.SignalSettings;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.dsp.state.StateReader;
import io.freqtrack.dsp.state.StateWriter;
import io.freqtrack.simulation.Receiver;
import io.freqtrack.simulation.Scene;
import io.freqtrack.simulation.SimulatedChannel;
import io.freqtrack.simulation.TrueTrack;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A channel that finds signals, and all that it has said. */
final class FindRun implements ChannelOutput {
    /** 2023-11-14T22:13:20Z. */
    static final long START_NANOS = 1_700_000_000_000_000_000L;

    static final Receiver WIDE = new Receiver(48_000, 437e6, SampleFormat.CF32_LE, 4800);
    /** Has the same frames and bins as the other, at a quarter of the work. */
    static final Receiver NARROW = new Receiver(12_000, 0, SampleFormat.CF32_LE, 1200);

    /** A settled estimate, so long after the stream began, and absolute. */
    record Row(double seconds, double hz) {
        double errorHz(TrueTrack truth) {
            return hz - truth.frequencyHz(seconds);
        }
    }

    /** By the signal's bare name. */
    final Map<String, List<Row>> rows = new LinkedHashMap<>();

    final List<Track> tracks = new ArrayList<>();
    final List<Window> windows = new ArrayList<>();
    final List<Reading> readings = new ArrayList<>();
    final List<Spectrum> spectra = new ArrayList<>();
    final List<String> deadLetters = new ArrayList<>();
    List<TrueTrack> truth = List.of();
    Channel channel;
    long budgetBytes = Long.MAX_VALUE;
    int found;
    int leftOut;

    FindRun(ChannelSettings settings) {
        channel = new Channel("c", settings);
    }

    static ChannelSettings finding(int most, FrontEndSpec frontEnd) {
        SignalSettings template = SignalSettings.DEFAULT
                .withFrontEnd(frontEnd)
                .withEstimators(List.of(FindSettings.DEFAULT_ESTIMATOR))
                .withWindows(1000, true);
        return new ChannelSettings(List.of(), 0, new FindSettings(template, most, 10_000), null);
    }

    static FindRun of(Scene scene, Receiver receiver, double seconds) {
        return new FindRun(finding(16, FrontEndSpec.NONE)).play(scene, receiver, seconds);
    }

    FindRun play(Scene scene, Receiver receiver, double seconds) {
        SimulatedChannel source = new SimulatedChannel("c", scene, receiver, 1, START_NANOS);
        truth = source.truth();
        long end = Math.round(seconds * receiver.sampleRateHz());
        while (source.nextSample() < end) {
            accept(source.next(end));
        }
        return this;
    }

    void accept(Block block) {
        channel.accept(block, this);
    }

    byte[] saved() {
        StateWriter out = new StateWriter();
        channel.save(out);
        return out.toByteArray();
    }

    void saveAndRestore() {
        channel = Channel.restore(new StateReader(saved()));
    }

    /** The rows of each signal that mostly lies on a true track. */
    List<List<Row>> signalsOn(TrueTrack track) {
        return rows.values().stream()
                .filter(all -> 2
                                * all.stream()
                                        .filter(row -> Math.abs(row.errorHz(track)) < 5)
                                        .count()
                        > all.size())
                .toList();
    }

    /** A row that is off the air makes it NaN. */
    static double rmseHz(List<Row> rows, TrueTrack track) {
        return Math.sqrt(rows.stream()
                .mapToDouble(row -> Math.pow(row.errorHz(track), 2))
                .average()
                .orElseThrow());
    }

    @Override
    public void track(Track track) {
        tracks.add(track.copy());
        List<Row> own = rows.computeIfAbsent(track.channel().substring("c/".length()), name -> new ArrayList<>());
        for (int i = track.unsettled(); i < track.count(); i++) {
            double seconds = (double) (track.startNanos() - START_NANOS) / 1e9 + i * track.stepSeconds();
            own.add(new Row(seconds, track.centerFrequencyHz() + track.offsetsHz()[i]));
        }
    }

    @Override
    public void window(Window window) {
        windows.add(window);
    }

    @Override
    public void reading(Reading reading) {
        readings.add(reading);
    }

    @Override
    public void spectrum(Spectrum spectrum) {
        spectra.add(spectrum);
    }

    @Override
    public void rejected(Block block, Rejection rejection) {
        deadLetters.add(block.channel() + ": " + rejection.message());
    }

    @Override
    public boolean reserve(long stateBytes) {
        return stateBytes <= budgetBytes;
    }

    @Override
    public void found() {
        found++;
    }

    @Override
    public void leftOut() {
        leftOut++;
    }
}
