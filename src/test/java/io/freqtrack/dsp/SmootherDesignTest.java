package io.freqtrack.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.freqtrack.dsp.filter.Filter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

public class SmootherDesignTest {
    /** Every value of every parameter, at short lengths. */
    public static List<SmootherSpec> variants() {
        List<SmootherSpec> specs = new ArrayList<>();
        for (int length : new int[] {3, 4, 26, 101}) {
            specs.add(SmootherSpec.of(Smoother.REC, length));
            specs.add(SmootherSpec.of(Smoother.KAY, length));
            IntStream.rangeClosed(1, 8)
                    .forEach(
                            k -> specs.add(SmootherSpec.of(Smoother.CIC, length).withStages(k)));
            IntStream.rangeClosed(0, 8)
                    .forEach(
                            k -> specs.add(SmootherSpec.of(Smoother.ERL, length).withShape(k)));
            IntStream.rangeClosed(0, 8)
                    .forEach(
                            k -> specs.add(SmootherSpec.of(Smoother.LSQ, length).withShape(k)));
            IntStream.rangeClosed(1, 10)
                    .forEach(
                            k -> specs.add(SmootherSpec.of(Smoother.BUT, length).withOrder(k)));
        }
        return specs;
    }

    static List<SmootherSpec> longest() {
        List<SmootherSpec> specs = new ArrayList<>();
        Arrays.stream(Smoother.values()).forEach(kind -> specs.add(SmootherSpec.of(kind, kind.maxLength())));
        specs.add(SmootherSpec.of(Smoother.CIC, 65_536).withStages(8));
        specs.add(SmootherSpec.of(Smoother.LSQ, 1_000_000).withShape(8));
        specs.add(SmootherSpec.of(Smoother.BUT, 1_000_000).withOrder(10));
        return specs;
    }

    @Test
    void closedFormsAgreeWithTheRunningFilter() {
        for (SmootherSpec spec : variants()) {
            SmootherDesign design = SmootherDesign.of(spec);
            double[] h = design.impulseResponse(60 * spec.length() + 200);
            double cycles = 0.4 / spec.length();
            double[] moments = new double[3];
            Complex response = Complex.ZERO;
            for (int m = 0; m < h.length; m++) {
                for (int order = 0; order < 3; order++) {
                    moments[order] += Math.pow(m, order) * h[m];
                }
                response = response.add(
                        new Complex(0, -2 * Math.PI * cycles * m).exp().multiply(h[m]));
            }
            String name = spec.toString();
            assertThat(moments[0]).as(name).isCloseTo(1, within(1e-10));
            assertThat(design.delaySamples()).as(name).isCloseTo(moments[1], within(1e-8));
            assertThat(design.secondMoment()).as(name).isCloseTo(moments[2], within(1e-5));
            assertThat(design.response(cycles).subtract(response).norm())
                    .as(name)
                    .isLessThan(1e-10);
            if (design.bandwidthCycles() < 0.5) {
                assertThat(design.response(design.bandwidthCycles()).norm())
                        .as(name)
                        .isCloseTo(Math.sqrt(0.5), within(1e-9));
            }
            if (spec.smoother() == Smoother.ERL) {
                assertThat(design.wngLowPass()).as(name).isCloseTo(1.0 / spec.length(), within(1e-12));
            }
            if (spec.smoother() == Smoother.LSQ) {
                assertThat(moments[1]).as(name).isPositive();
                assertThat(moments[2]).as(name).isCloseTo(moments[1] * moments[1], within(1e-5));
            }
        }
    }

    @Test
    void settlesOnceAMillionthOfTheResponseIsLeft() {
        for (SmootherSpec spec : variants()) {
            SmootherDesign design = SmootherDesign.of(spec);
            double[] h = design.impulseResponse(60 * spec.length() + 200);
            assertThat(tail(h, design.settlingLength())).as("%s", spec).isLessThan(1e-6 * tail(h, 0));
            assertThat(tail(h, design.settlingLength() - 1)).as("%s", spec).isGreaterThan(1e-6 * tail(h, 0));
        }
    }

    @ParameterizedTest
    @CsvSource({"erl, 14.063, 1e-3", "lsq, 12.9562886, 1e-7", "but, 10.397297716, 1e-8"})
    void hasThePapersDelay(String smoother, double delay, double tolerance) {
        assertThat(SmootherDesign.of(SmootherSpec.of(Smoother.parse(smoother), 25))
                        .delaySamples())
                .isCloseTo(delay, within(tolerance));
    }

    /** Parseval's theorem on the closed-form response, against sums over the running filter; and the reverse for q. */
    @ParameterizedTest
    @EnumSource
    void delayAndNoiseGainsHoldAtLength20000(Smoother smoother) {
        SmootherDesign design = SmootherDesign.of(SmootherSpec.of(smoother, 20_000));
        int points = smoother.isFinite() ? 40_002 : 400_000;
        double lowPass = 0;
        double bandPass = 0;
        double delay = 0;
        double[] h = design.impulseResponse(points);
        for (int i = 0; i < points; i++) {
            double cycles = (i + 0.5) / points - 0.5;
            double power = Math.pow(design.response(cycles).norm(), 2);
            lowPass += power / points;
            bandPass += power * Math.pow(2 * Math.sin(Math.PI * cycles), 2) / points;
            delay += i * h[i];
        }
        assertThat(design.wngLowPass()).isCloseTo(lowPass, withinPercentage(1e-6));
        assertThat(design.wngBandPass()).isCloseTo(bandPass, withinPercentage(1e-6));
        assertThat(design.delaySamples()).isCloseTo(delay, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("longest")
    void aStepSettlesOnOneAtTheLongestLength(SmootherSpec spec) {
        SmootherDesign design = SmootherDesign.of(spec);
        Filter filter = design.newFilter();
        filter.prime(0);
        double[] ones = new double[4096];
        Arrays.fill(ones, 1);
        double[] out = new double[ones.length];
        for (long done = 0; done < 2L * design.settlingLength(); done += ones.length) {
            filter.smooth(ones, out, ones.length);
        }
        assertThat(filter.output).isCloseTo(1, within(1e-9));
    }

    @Test
    void refusesBadParametersWithTheRuleAndTheValue() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SmootherSpec.of(Smoother.KAY, 65_537))
                .withMessage("length of kay must be from 3 to 65536, got 65537");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SmootherSpec.of(Smoother.KAY, 25).withOrder(6))
                .withMessage("order applies only to but, not to kay; leave it out");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EstimatorSpec.of(Smoother.LSQ, Domain.WEIGHTED, 25))
                .withMessageContaining("divide by zero");
    }

    private static double tail(double[] h, int from) {
        return Arrays.stream(h, from, h.length).map(Math::abs).sum();
    }
}
