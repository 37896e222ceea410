package io.freqtrack.channel;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Keeps all that a channel emits. */
final class Collected implements ChannelOutput {
    /** One estimate, with its stamp. */
    record Point(String estimator, double sample, long nanos, double offsetHz, boolean settled) {}

    final List<Track> tracks = new ArrayList<>();
    final List<Window> windows = new ArrayList<>();
    final List<Rejection> rejections = new ArrayList<>();
    int gaps;
    int restarts;
    int clockSteps;

    @Override
    public void track(Track track) {
        tracks.add(track.copy());
    }

    @Override
    public void window(Window window) {
        windows.add(window);
    }

    @Override
    public void rejected(Block block, Rejection rejection) {
        rejections.add(rejection);
    }

    @Override
    public void gap() {
        gaps++;
    }

    @Override
    public void restart() {
        restarts++;
    }

    @Override
    public void clockStep() {
        clockSteps++;
    }

    List<Point> points() {
        List<Point> points = new ArrayList<>();
        for (Track track : tracks) {
            for (int i = 0; i < track.count(); i++) {
                points.add(new Point(
                        track.estimator(),
                        track.firstSample() + (double) (i * track.sampleStep()),
                        track.startNanos() + Math.round(i * track.stepSeconds() * 1e9),
                        track.offsetsHz()[i],
                        i >= track.unsettled()));
            }
        }
        return points;
    }

    double[] offsetsHz(String estimator) {
        return tracks.stream()
                .filter(track -> track.estimator().equals(estimator))
                .flatMapToDouble(track -> Arrays.stream(track.offsetsHz()))
                .toArray();
    }

    /** Each fresh start, as its cause and the samples missing before it. */
    List<String> starts() {
        return tracks.stream()
                .filter(track -> track.startsAfter() != null)
                .map(track -> track.startsAfter().code() + " " + track.missingSamples())
                .toList();
    }

    List<Rejection.Reason> reasons() {
        return rejections.stream().map(Rejection::reason).toList();
    }
}
