package io.freqtrack.scan.choose;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.inspect.Kind;
import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Proposes a few front ends for a signal, tries each, and takes the best. A fixed tuning comes first, since it needs
 * no time to lock. Rates are output samples for each input sample.
 */
public final class Chooser {
    /** In power: 14 dB. From there up the phase does not slip, so a wider band costs nothing. */
    private static final double SAFE_SNR = 25;
    /** What automatic tuning is given, to ride out fades. */
    private static final double LOCK_SNR = 50;

    private static final double SQUELCH_SNR = 2.5;
    /** Output samples in a run. The squelch looks at 32, and the decimator spans 12. */
    private static final int RUN_SAMPLES = 256;

    /** For a carrier, whose smoother should have all the time that the decimator can spare. */
    private static final int STEADY_RUN_SAMPLES = 1024;

    private static final int FEWEST_RUN_SAMPLES = 64;
    /** At a shorter length the decimator, and not the smoother, limits the movement that shows. */
    private static final int SMOOTHER_LEADS = 12;

    private static final int SYMBOL_SAMPLES = 12;
    private static final double POOR_COVERAGE = 0.7;

    /**
     * What surrounds a signal.
     *
     * @param others the other signals of the excerpt
     * @param dcPower that of the constant offset
     * @param isWhole whether the excerpt is all of the recording
     */
    public record Scene(Samples excerpt, double rateHz, List<Emission> others, double dcPower, boolean isWhole) {}

    private final Scene scene;
    private final Emission signal;
    private final Interval band;
    private final List<Settings> tried = new ArrayList<>();

    private Chooser(Scene scene, Emission signal, Interval band) {
        this.scene = scene;
        this.signal = signal;
        this.band = band.within(new Interval(scene.excerpt().isReal() ? 0 : -0.5, 0.5));
    }

    /** The best settings for a signal that stays within this band, in the rest of the recording too. */
    public static Settings choose(Scene scene, Emission signal, Interval band) {
        Chooser chooser = new Chooser(scene, signal, band);
        switch (signal.kind()) {
            case FSK -> chooser.tryFsk();
            case PSK -> chooser.tryPsk();
            case KEYED -> chooser.tryKeyed();
            case CARRIER, OTHER -> chooser.tryCarrier();
        }
        return chooser.tried.stream()
                .min(Comparator.comparingDouble(Settings::cost))
                .orElseThrow();
    }

    /** As wide as the symbols' edges need and the noise allows. The blind error would always favour the narrowest. */
    private void tryFsk() {
        double narrowest = band.length() / 0.75;
        double wanted =
                Math.max(SYMBOL_SAMPLES / signal.holdLength(), Math.max(2 * band.length(), RUN_SAMPLES / runLength()));
        double rate = Math.max(narrowest, Math.min(wanted, rateFor(SAFE_SNR)));
        while (rate > narrowest && hasNeighbour(rate)) {
            rate = Math.max(narrowest, rate / 1.2);
        }
        // Smoothing before the angle is taken leaves no clicks, which noise gives most where a tone is off the tuning.
        attempt(fixed(rate), signal.snrAt(rate) < SAFE_SNR / 2 ? Domain.COMPLEX : Domain.UNWRAPPED);
        if (driftsFar()) {
            attempt(automatic(2 * signal.corridor().width()), Domain.UNWRAPPED);
        }
    }

    private void tryPsk() {
        double width = signal.corridor().width();
        // The raised carrier must stay inside the output band.
        double drift = band.length() - width;
        double least = 1.3 * signal.phaseOrder() * drift;
        for (double widths : new double[] {1.1, 1.6, 2.4}) {
            attempt(fixed(Math.max(least, widths * width + drift)), Domain.UNWRAPPED);
        }
        if (coversPoorly()) {
            // The search for the carrier needs some hundreds of samples, and a sweep that is slow beside them.
            attempt(fixed(Math.max(2 * least, 4.5 * width + drift)), Domain.UNWRAPPED);
        }
        if (driftsFar() || coversPoorly()) {
            attempt(automatic(1.8 * width), Domain.UNWRAPPED);
        }
    }

    private void tryCarrier() {
        double narrowest =
                Math.max(2 * band.length(), FEWEST_RUN_SAMPLES / signal.span().length());
        double rate = Math.max(narrowest, Math.min(STEADY_RUN_SAMPLES / runLength(), rateFor(SAFE_SNR)));
        while (rate > narrowest && hasNeighbour(rate)) {
            rate = Math.max(narrowest, rate / 1.5);
        }
        if (signal.kind() == Kind.OTHER) {
            // It has no phase to lock on or to unwrap.
            attempt(fixed(Math.max(narrowest, 2 * RUN_SAMPLES / signal.span().length())), Domain.WEIGHTED);
            if (!driftsFar()) {
                return;
            }
        }
        boolean steady = signal.kind() == Kind.CARRIER && signal.snrAt(rate) >= 0.9 * SAFE_SNR && !hasNeighbour(rate);
        Settings fixed = attemptDomains(fixed(rate), steady);
        while (steady
                && fixed.estimator().smoother().length() < SMOOTHER_LEADS
                && rate < 1
                && signal.snrAt(3 * rate) >= SAFE_SNR
                && !hasNeighbour(3 * rate)) {
            rate *= 3;
            tried.clear();
            fixed = attempt(fixed(rate), Domain.UNWRAPPED);
        }
        if (!steady && signal.kind() == Kind.CARRIER && rate == narrowest && driftsFar()) {
            // The filter's edge weakens a sweep's ends, but bends no phase.
            attempt(
                    fixed(Math.max(
                            0.65 * rate, FEWEST_RUN_SAMPLES / signal.span().length())),
                    Domain.UNWRAPPED);
        }
        if (!steady || fixed.coverage() < POOR_COVERAGE) {

            double least = leastLoopRate();
            attempt(automatic(least), Domain.UNWRAPPED);
            double wider = Math.max(2 * least, Math.min(6 * least, rateFor(LOCK_SNR)));
            attempt(automatic(wider), Domain.UNWRAPPED);
        }
    }

    /** Weighing by magnitude passes over the pauses. How well depends on the rate in no simple way. */
    private void tryKeyed() {
        double width = signal.corridor().width();
        double drift = Math.max(0, band.length() - width);
        boolean throughout = scene.isWhole()
                && signal.span().length() > 0.9 * scene.excerpt().count();
        for (double widths : new double[] {0.8, 1.3, 2.5, 5}) {
            double rate = Math.max(
                    1.5 * drift + widths * width,
                    FEWEST_RUN_SAMPLES / signal.span().length());
            if (tried.isEmpty() || !hasNeighbour(rate)) {
                FrontEndSpec spec = fixed(rate);
                attempt(spec, Domain.WEIGHTED);
                if (throughout && spec.squelchDb() != null) {
                    // The smoother can span short pauses, where a squelch would start it afresh.
                    attempt(spec.withSquelchDb(null), Domain.WEIGHTED);
                }
            }
        }
        for (double times : new double[] {1, 1.7, 3, 5}) {
            attempt(automatic(times * leastLoopRate()), Domain.UNWRAPPED);
        }
    }

    /** The loop must follow the sweep, and lock within a small part of the signal's time. */
    private double leastLoopRate() {
        return Math.max(
                Math.max(3 * signal.corridor().width(), Math.sqrt(Math.abs(signal.slope()) / 0.002)),
                2 * RUN_SAMPLES / signal.span().length());
    }

    private Settings attemptDomains(FrontEndSpec spec, boolean steady) {
        Trial trial = new Trial(scene.excerpt(), scene.rateHz(), signal, spec);
        if (!steady) {
            // Weighing by magnitude passes over pauses and fades.
            tried.add(trial.best(Domain.WEIGHTED, shortest()));
        }
        tried.add(trial.best(Domain.UNWRAPPED, shortest()));
        return tried.get(tried.size() - 1);
    }

    private Settings attempt(FrontEndSpec spec, Domain domain) {
        tried.add(new Trial(scene.excerpt(), scene.rateHz(), signal, spec).best(domain, shortest()));
        return tried.get(tried.size() - 1);
    }

    /** The signal's movement is the same behind each front end, so only the first trial must begin at the short end. */
    private double shortest() {
        return signal.kind() == Kind.FSK
                ? 0
                : tried.stream()
                        .filter(settings -> settings.coverage() >= POOR_COVERAGE)
                        .mapToDouble(settings ->
                                (double) settings.estimator().smoother().length()
                                        * settings.frontEnd().decimate()
                                        / 4)
                        .min()
                        .orElse(0);
    }

    private boolean coversPoorly() {
        return tried.stream().allMatch(settings -> settings.coverage() < POOR_COVERAGE);
    }

    private boolean driftsFar() {
        return band.length() > 1.7 * signal.corridor().width();
    }

    private double runLength() {
        return signal.runs().stream()
                        .mapToDouble(run -> run.length() * run.length())
                        .sum()
                / signal.onLength();
    }

    private double rateFor(double snr) {
        return signal.snrAt(1) / snr;
    }

    /** Whether another signal would come through the decimator, to within 30 dB of this one. */
    private boolean hasNeighbour(double rate) {
        Interval passed = Interval.around(band.middle(), 1.1 * rate);
        return scene.others().stream()
                .anyMatch(other -> other.power() > 1e-3 * signal.power()
                        && other.corridor().band().overlap(passed) > 0);
    }

    private FrontEndSpec fixed(double rate) {
        int factor = factor(rate);
        double tuneHz = Rounding.toStep(band.middle() * scene.rateHz(), scene.rateHz() / factor / 50);
        FrontEndSpec spec =
                common(factor).withTuneHz(Math.max(-scene.rateHz() / 2, Math.min(scene.rateHz() / 2, tuneHz)));
        return passesDc(Interval.around(band.middle(), 1.1 / factor)) ? spec.withRemoveDc(true) : spec;
    }

    private FrontEndSpec automatic(double rate) {
        int factor = factor(rate);
        Interval searched =
                band.widened(0.05 / factor).within(new Interval(scene.excerpt().isReal() ? 0 : -0.5, 0.5));
        double stepHz = searched.length() * scene.rateHz() / 20;
        // The lock lets go of noise by itself, and a squelch would cut the pauses that it bridges.
        FrontEndSpec spec = signal.kind() == Kind.FSK || signal.kind() == Kind.PSK
                ? common(factor)
                : common(factor).withSquelchDb(null);
        return spec.withAutoTune()
                .withRemoveDc(passesDc(searched))
                .withBand(new Band(
                        Rounding.toStep(searched.from() * scene.rateHz(), stepHz),
                        Rounding.toStep(searched.to() * scene.rateHz(), stepHz)));
    }

    private int factor(double rate) {
        double wanted = 1 / rate;
        return Corridor.factorFor(scene.excerpt(), band, wanted < 100 ? wanted : Rounding.toDigits(0.97 * wanted, 2));
    }

    private FrontEndSpec common(int factor) {
        FrontEndSpec spec = FrontEndSpec.NONE.withDecimate(factor).withPhaseOrder(signal.phaseOrder());
        boolean pauses = !scene.isWhole()
                || signal.runs().size() > 1
                || signal.span().length() < 0.99 * scene.excerpt().count();
        double noise = signal.power() / signal.snrAt(1.0 / factor);
        if (!pauses || signal.power() < SQUELCH_SNR * noise) {
            return spec;
        }
        // Halfway between the two in dB, and clear of the noise's peaks; but splatter and leakage lie higher than
        // noise.
        double level =
                Math.max(Math.max(2.2 * noise, Math.sqrt(noise * (noise + signal.power()))), signal.power() / 100);
        if (signal.kind() == Kind.KEYED) {
            // So low that it seldom closes between the elements.
            level = Math.max(1.8 * noise, signal.power() / 300);
        }
        // What has no steady level passes wherever it is clear of the noise.
        return spec.withSquelchDb(
                Math.rint(20 * StrictMath.log10(signal.kind() == Kind.OTHER ? 2.2 * noise : level)) / 2);
    }

    /** The notch would take a carrier at the centre with it. */
    private boolean passesDc(Interval passed) {
        boolean isAtDc = signal.kind() != Kind.FSK
                && signal.kind() != Kind.PSK
                && signal.corridor().bandAt(signal.span().from()).contains(0)
                && signal.corridor().bandAt(signal.span().to()).contains(0);
        return !isAtDc && passed.contains(0) && scene.dcPower() > 0.005 * signal.power();
    }
}
