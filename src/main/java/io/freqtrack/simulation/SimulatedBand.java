package io.freqtrack.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Many signals over one floor of white noise, scaled so that they do not clip. Its blocks have no reference: {@link
 * SimulatedChannel#truth} tells each signal's frequency.
 *
 * <pre>{@code
 * SimulatedBand band = SimulatedBand.noise()
 *         .with("beacon", 40, SimulatedSignal.tone(1000))
 *         .with("pass", 25, SimulatedSignal.doppler(-5000, 3000, 120).after(10));
 * }</pre>
 */
public final class SimulatedBand extends Scene {
    private static final double PEAK = 0.9;

    private record Transmitter(String name, double cn0DbHz, SimulatedSignal signal) {
        long seed(long bandSeed) {
            return Synthesizer.derive(bandSeed, name.hashCode());
        }
    }

    private final List<Transmitter> transmitters;

    private SimulatedBand(List<Transmitter> transmitters) {
        this.transmitters = transmitters;
    }

    public static SimulatedBand noise() {
        return new SimulatedBand(List.of());
    }

    /** Adds a signal, which must have neither noise nor gaps of its own. */
    public SimulatedBand with(String name, double cn0DbHz, SimulatedSignal signal) {
        List<Transmitter> all = new ArrayList<>(transmitters);
        all.add(new Transmitter(name, cn0DbHz, signal));
        return new SimulatedBand(all);
    }

    @Override
    double peak() {
        return PEAK;
    }

    @Override
    List<TrueTrack> truth(Receiver receiver, long seed) {
        return transmitters.stream()
                .map(each -> each.signal.trueTrack(each.name, each.cn0DbHz, receiver, each.seed(seed)))
                .toList();
    }

    @Override
    SampleSource start(Receiver receiver, long seed) {
        return new Mix(receiver, seed);
    }

    private final class Mix implements SampleSource {
        private final List<Synthesizer> synthesizers;
        private final double[] amplitudes;
        private final double sigma;
        private final SplittableRandom noise;

        Mix(Receiver receiver, long seed) {
            synthesizers = transmitters.stream()
                    .map(each -> new Synthesizer(each.signal, receiver.sampleRateHz(), each.seed(seed)))
                    .toList();
            double[] inSigmas = transmitters.stream()
                    .mapToDouble(each -> Math.sqrt(2 * Math.pow(10, each.cn0DbHz / 10) / receiver.bandwidthHz()))
                    .toArray();
            double peakInSigmas = SimulatedSignal.PEAK_SIGMAS;
            for (int i = 0; i < inSigmas.length; i++) {
                peakInSigmas += inSigmas[i] * transmitters.get(i).signal.peak();
            }
            sigma = PEAK / peakInSigmas;
            amplitudes = Arrays.stream(inSigmas).map(each -> each * sigma).toArray();
            noise = new SplittableRandom(seed);
        }

        @Override
        public FrequencySegment next(int count, double[] re, double[] im) {
            for (int n = 0; n < count; n++) {
                re[n] = sigma * noise.nextGaussian();
                im[n] = sigma * noise.nextGaussian();
            }
            double[] partRe = new double[count];
            double[] partIm = new double[count];
            for (int i = 0; i < amplitudes.length; i++) {
                for (int done = 0; done < count; ) {
                    int part = (int) synthesizers
                            .get(i)
                            .next(count - done, partRe, partIm)
                            .samples();
                    for (int n = 0; n < part; n++) {
                        re[done + n] += amplitudes[i] * partRe[n];
                        im[done + n] += amplitudes[i] * partIm[n];
                    }
                    done += part;
                }
            }
            return new FrequencySegment(count, null, 0);
        }
    }
}
