package io.freqtrack.cli.design;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What {@code design} says of one smoother. */
public final class DesignSheet {
    /** One line of it: the key in JSON, the label in text, and a String, an Integer or a Double, which may be NaN. */
    record Fact(String key, String label, Object value) {}

    private final SmootherSpec smoother;
    private final SmootherDesign design;
    private final Domain domain;
    private final @Nullable Double snrDb;
    private final @Nullable Double sampleRateHz;

    public DesignSheet(SmootherSpec smoother, Domain domain, @Nullable Double snrDb, @Nullable Double sampleRateHz) {
        this.smoother = smoother;
        this.design = SmootherDesign.of(smoother);
        this.domain = domain;
        this.snrDb = snrDb;
        this.sampleRateHz = sampleRateHz;
    }

    public SmootherSpec smoother() {
        return smoother;
    }

    /** NaN where it cannot be told. */
    public double rmseHz() {
        return sampleRateHz == null ? Double.NaN : rmseCycles() * sampleRateHz;
    }

    public boolean belowThreshold() {
        return snrDb != null && Double.isNaN(rmseCycles());
    }

    public String thresholdAdvice() {
        return smoother.smoother() + " of length " + smoother.length() + " is below its threshold at this SNR, where"
                + " the theory gives no error. Decimate first, to raise the SNR"
                + (domain == Domain.COMPLEX ? "" : ", or try --domain complex, whose theory goes lower");
    }

    List<Fact> facts() {
        List<Fact> facts = new ArrayList<>();
        facts.add(new Fact("smoother", "smoother", smoother.smoother().toString()));
        facts.add(new Fact("length", "length", smoother.length()));
        switch (smoother.smoother()) {
            case REC, KAY -> {}
            case CIC -> facts.add(new Fact("stages", "stages", smoother.stages()));
            case ERL, LSQ -> facts.add(new Fact("shape", "shape", smoother.shape()));
            case BUT -> facts.add(new Fact("order", "order", smoother.order()));
        }
        facts.add(new Fact("delaySamples", "delay (samples)", design.delaySamples()));
        facts.add(new Fact("settlingLength", "settling (samples)", design.settlingLength()));
        facts.add(new Fact("wngLowPass", "noise gain, low-pass", design.wngLowPass()));
        facts.add(new Fact("wngBandPass", "noise gain, band-pass", design.wngBandPass()));
        facts.add(new Fact("bandwidthCycles", "bandwidth (cycles/sample)", design.bandwidthCycles()));
        if (sampleRateHz != null) {
            facts.add(new Fact("bandwidthHz", "bandwidth (Hz)", design.bandwidthCycles() * sampleRateHz));
            facts.add(new Fact("delaySeconds", "delay (s)", design.delaySamples() / sampleRateHz));
        }
        if (snrDb != null) {
            facts.add(new Fact("domain", "domain", domain.toString()));
            facts.add(new Fact("expectedRmseCycles", "RMSE (cycles/sample)", rmseCycles()));
            if (sampleRateHz != null) {
                facts.add(new Fact("expectedRmseHz", "RMSE (Hz)", rmseHz()));
            }
        }
        return facts;
    }

    /** Those of the filter that runs and, where they end, the weights that any FIR filter can take. */
    Map<String, double[]> coefficients() {
        Map<String, double[]> all = new TreeMap<>(design.coefficients());
        if (smoother.smoother().isFinite()) {
            // The weights are symmetric about the delay. Those of cic can be fewer than its length.
            all.put("weights", design.impulseResponse((int) Math.round(2 * design.delaySamples()) + 1));
        }
        return all;
    }

    private double rmseCycles() {
        return snrDb == null ? Double.NaN : design.expectedRmseCycles(domain, snrDb);
    }
}
