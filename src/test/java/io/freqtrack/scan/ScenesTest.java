package io.freqtrack.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.frontend.Band;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.scan.inspect.Kind;
import io.freqtrack.scan.samples.Output;
import io.freqtrack.scan.samples.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the scan's settings against the best that a search with the truth at hand finds. */
class ScenesTest {
    private static final double LEAST_SNR_DB = 12;
    /** Of the time that a signal is on, settled estimates must cover this much. */
    private static final double LEAST_COVERAGE = 0.75;

    private static final double FOLLOWED_SHARE = 0.95;

    @Test
    void nineteenInTwentySignalsOfAFewScenesAreFollowedWithinTwiceTheLeastError() {
        assertFollowed(0, 32);
    }

    /** The scan's rules were made with the first set in view, and the second shows that they hold beyond it. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1000})
    @Tag("soak")
    void nineteenInTwentySignalsAreFollowedWithinTwiceTheLeastError(int firstSeed) {
        assertFollowed(firstSeed, 200);
    }

    @Test
    void noiseAloneShowsNoSignal() {
        List<String> shown = IntStream.range(0, 200)
                .parallel()
                .boxed()
                .flatMap(seed -> Scanner.scan(Scene.ofNoise(seed).survey(), ScanRequest.DEFAULT).signals().stream()
                        .limit(1)
                        .map(signal -> seed + ": " + signal))
                .toList();

        System.out.println(shown.size() + " of 200 recordings of noise show a signal");
        assertThat(shown).hasSizeLessThanOrEqualTo(2);
    }

    /** @param misses a line for each strong signal that is not followed within twice the least error */
    private record Outcome(int strong, int rightKinds, int surplus, List<String> misses) {}

    private static void assertFollowed(int firstSeed, int scenes) {
        List<Outcome> outcomes = IntStream.range(firstSeed, firstSeed + scenes)
                .parallel()
                .mapToObj(ScenesTest::outcome)
                .toList();
        List<String> misses =
                outcomes.stream().flatMap(outcome -> outcome.misses().stream()).toList();
        int strong = outcomes.stream().mapToInt(Outcome::strong).sum();
        int rightKinds = outcomes.stream().mapToInt(Outcome::rightKinds).sum();
        int surplus = outcomes.stream().mapToInt(Outcome::surplus).sum();

        misses.forEach(System.out::println);
        System.out.printf(
                "of %d signals, %d are followed and %d have the right kind; %d more are listed than there are%n",
                strong, strong - misses.size(), rightKinds, surplus);
        assertThat(misses.size()).isLessThanOrEqualTo((int) ((1 - FOLLOWED_SHARE) * strong));
        assertThat(rightKinds).isGreaterThan((int) (FOLLOWED_SHARE * strong));
        assertThat(surplus).isLessThan(scenes / 10);
    }

    private static Outcome outcome(int seed) {
        Scene scene = Scene.ofSignals(seed);
        Survey survey = scene.survey();
        Samples samples = survey.excerpts().get(0).samples();
        List<FoundSignal> found = Scanner.scan(survey, ScanRequest.DEFAULT).signals();
        List<TrueSignal> strong = scene.signals.stream()
                .filter(signal -> signal.snrDb >= LEAST_SNR_DB)
                .toList();
        List<String> misses = new ArrayList<>();
        int rightKinds = 0;
        for (TrueSignal truth : strong) {
            List<FoundSignal> near = found.stream()
                    .filter(signal -> Math.abs(signal.offsetHz() / scene.rateHz - truth.middle)
                            < truth.width + Math.abs(truth.drift))
                    .toList();
            double error = near.stream()
                    .mapToDouble(signal -> rmse(
                            truth,
                            output(signal.settings().frontEnd(), scene, samples),
                            signal.settings().estimator()))
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            double least = leastRmse(truth, scene, samples);
            rightKinds += near.size() == 1 && near.get(0).kind() == truth.kind ? 1 : 0;
            if (!(Double.isFinite(error) && error <= 2 * least)) {
                misses.add(String.format(
                        Locale.ROOT,
                        "scene %d, %s: %.1f times the least, by %s",
                        seed,
                        truth,
                        error / least,
                        near.stream()
                                .map(signal -> signal.name() + " " + signal.settings())
                                .toList()));
            }
        }
        return new Outcome(strong.size(), rightKinds, Math.max(0, found.size() - scene.signals.size()), misses);
    }

    private static Output output(FrontEndSpec spec, Scene scene, Samples samples) {
        return new Output(spec, scene.rateHz, samples, 0, samples.count());
    }

    /** Over several rates, fixed and automatic tuning, two domains and all lengths. */
    private static double leastRmse(TrueSignal truth, Scene scene, Samples samples) {
        double band = truth.width + Math.abs(truth.drift);
        FrontEndSpec common = FrontEndSpec.NONE.withPhaseOrder(truth.phaseOrder);
        List<FrontEndSpec> specs = new ArrayList<>();
        for (double bands : new double[] {0.5, 1, 1.5, 3}) {
            specs.add(common.withTuneHz(truth.middle * scene.rateHz)
                    .withDecimate(Math.max(1, (int) (1 / (bands * band)))));
        }
        if (truth.drift != 0) {
            specs.add(common.withAutoTune()
                    .withDecimate((int) (0.5 / truth.width))
                    .withBand(new Band((truth.middle - band) * scene.rateHz, (truth.middle + band) * scene.rateHz)));
        }
        double least = Double.POSITIVE_INFINITY;
        for (FrontEndSpec spec : specs) {
            Output output = output(spec, scene, samples);
            double longest = (truth.kind == Kind.FSK ? 2000.0 : (truth.to - truth.from) / 4.0) / spec.decimate();
            for (double length = 3; length < longest; length *= 1.5) {
                for (Domain domain : List.of(Domain.UNWRAPPED, Domain.WEIGHTED)) {
                    least = Math.min(least, rmse(truth, output, EstimatorSpec.of(Smoother.KAY, domain, (int) length)));
                }
            }
        }
        return least;
    }

    /** Over the estimates whose smoother lies wholly within the signal's time; infinite where they are too few. */
    private static double rmse(TrueSignal truth, Output output, EstimatorSpec estimator) {
        double delay = estimator.smoother().length() / 2.0;
        double reach = (delay + 3) * output.spec().decimate();
        double squares = 0;
        int count = 0;
        for (Output.Run run : output.runs()) {
            double[] estimates = run.estimates(estimator);
            for (int i = 0; i < estimates.length; i++) {
                double position = run.samples().positionOf(i - delay);
                if (position - reach >= truth.from && position + reach < truth.to) {
                    double error = output.cyclesOf(estimates[i]) - truth.cycles[(int) position];
                    squares += Double.isNaN(error) ? 0 : error * error;
                    count += Double.isNaN(error) ? 0 : 1;
                }
            }
        }
        return (double) count * output.spec().decimate() < LEAST_COVERAGE * truth.onSamples
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(squares / count);
    }
}
