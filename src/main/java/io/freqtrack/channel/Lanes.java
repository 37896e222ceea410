package io.freqtrack.channel;

import io.freqtrack.dsp.Discriminator;
import io.freqtrack.dsp.Measurements;
import io.freqtrack.dsp.StateReader;
import io.freqtrack.dsp.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** A channel's estimators, a {@link Lane} each, and what they share: products, references and signal-to-noise ratios. */
final class Lanes {
    private final String channel;
    private final Discriminator discriminator = new Discriminator();
    private final References references = new References();
    private final SnrWindows snrWindows = new SnrWindows();
    private final List<Lane> lanes = new ArrayList<>();

    // The front end's next sample describes the position nextIndex + rest.
    private long nextIndex;
    private double rest;
    /** The index of its first sample that has settled. */
    private long settledIndex;

    Lanes(String channel, ChannelSettings settings) {
        this.channel = channel;
        for (NamedEstimator estimator : settings.estimators()) {
            lanes.add(newLane(estimator, settings, StartCause.START));
        }
    }

    void open(long origin, double position, long unsettledSamples, int decimate) {
        nextIndex = origin;
        rest = position;
        settledIndex = origin + unsettledSamples * decimate;
    }

    void take(double[] re, double[] im, double[] tunedCycles, int count, boolean noZeros, Pass pass) {
        int decimate = pass.decimate();
        if (pass.hasWindows()) {
            int unsettled = (int) Math.min(count, Math.max(0, (settledIndex - nextIndex) / decimate));
            snrWindows.add(re, im, unsettled, count, nextIndex, rest, pass);
        }
        Measurements measurements = Measurements.ofThisThread();
        boolean autoTuned = pass.settings().frontEnd().autoTune();
        discriminator.measure(re, im, autoTuned ? tunedCycles : null, count, noZeros, measurements);
        nextIndex += (long) count * decimate;
        if (measurements.count() > 0) {
            long firstIndex = nextIndex - (long) measurements.count() * decimate;
            for (int slot = 0; slot < lanes.size(); slot++) {
                lanes.get(slot).take(measurements, firstIndex, rest, settledIndex, slot, pass);
            }
        }
    }

    void takeReference(Block block, long from) {
        references.add(block, from);
    }

    /** The signal breaks off; the smoothers start afresh with the next. */
    void stop(StartCause cause, Pass pass) {
        sendTracks(pass);
        startAfresh(cause);
    }

    void miss(long from, long count, Pass pass) {
        for (Lane lane : lanes) {
            lane.miss(from, count, pass);
        }
    }

    /** Another stream follows, whose indices have nothing to do with this one's. */
    void restart(boolean retuned) {
        startAfresh(StartCause.RESTART);
        references.clear();
        if (retuned) {
            snrWindows.clear();
            lanes.forEach(lane -> lane.windows().withholdErrorBars());
        }
    }

    private void sendTracks(Pass pass) {
        for (Lane lane : lanes) {
            lane.sendTrack(pass);
        }
    }

    /** Sends the block's tracks and the windows that are over, given that all samples before an index have come. */
    void endBlock(long earliestToCome, Pass pass) {
        sendTracks(pass);
        long earliestEstimate = earliestToCome;
        for (Lane lane : lanes) {
            long lanesEarliest = earliestToCome - (long) Math.ceil(lane.delaySamples() * pass.decimate());
            lane.windows().closeIfOver(lanesEarliest, pass);
            earliestEstimate = Math.min(earliestEstimate, lanesEarliest);
        }
        references.forgetBefore(earliestEstimate);
        if (pass.hasWindows()) {
            snrWindows.forgetBefore(
                    pass.windowAt(pass.clock().nanosAt(earliestEstimate, 0)),
                    window -> lanes.stream().anyMatch(lane -> lane.windows().isOpen(window)));
        }
    }

    void sendPartialWindows(Pass pass) {
        for (Lane lane : lanes) {
            lane.windows().sendPartial(pass);
        }
    }

    /** Closes the windows before their time. Whatever time the next estimate has, it opens a new one. */
    void closeWindows(Pass pass) {
        for (Lane lane : lanes) {
            lane.windows().closeEarly(pass);
        }
        snrWindows.clear();
    }

    /** The pass still has the old settings. */
    void reconfigure(ChannelSettings settings, Pass pass) {
        if (settings.windowMillis() != pass.settings().windowMillis()) {
            closeWindows(pass);
        }
        boolean sameFrontEnd = settings.frontEnd().equals(pass.settings().frontEnd());
        List<Lane> unclaimed = new ArrayList<>(lanes);
        lanes.clear();
        for (NamedEstimator estimator : settings.estimators()) {
            Lane namesake = unclaimed.stream()
                    .filter(lane -> lane.estimator().name().equals(estimator.name()))
                    .findAny()
                    .orElse(null);
            unclaimed.remove(namesake);
            if (namesake != null && sameFrontEnd && namesake.estimator().equals(estimator)) {
                lanes.add(namesake);
            } else {
                Lane lane = newLane(estimator, settings, StartCause.RECONFIGURE);
                if (namesake != null) {
                    lane.takeOverFrom(namesake);
                }
                lanes.add(lane);
            }
        }
        unclaimed.forEach(lane -> lane.windows().closeEarly(pass));
        if (!sameFrontEnd) {
            discriminator.reset();
            snrWindows.clear();
        }
    }

    void save(StateWriter out) {
        out.putLong(nextIndex).putDouble(rest).putLong(settledIndex);
        discriminator.save(out);
        references.save(out);
        snrWindows.save(out);
        lanes.forEach(lane -> lane.save(out));
    }

    void restore(StateReader in) {
        nextIndex = in.getLong();
        rest = in.getDouble();
        settledIndex = in.getLong();
        discriminator.restore(in);
        references.restore(in);
        snrWindows.restore(in);
        lanes.forEach(lane -> lane.restore(in));
    }

    private void startAfresh(StartCause cause) {
        discriminator.reset();
        for (Lane lane : lanes) {
            lane.startAfresh(cause);
        }
    }

    private Lane newLane(NamedEstimator estimator, ChannelSettings settings, StartCause cause) {
        LaneWindows windows = new LaneWindows(channel, estimator, references, snrWindows);
        return new Lane(channel, estimator, settings.frontEnd().autoTune(), cause, windows);
    }
}
