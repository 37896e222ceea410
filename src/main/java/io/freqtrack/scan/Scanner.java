package io.freqtrack.scan;

import io.freqtrack.Text;
import io.freqtrack.dsp.frontend.FrontEndSpec;
import io.freqtrack.scan.choose.Chooser;
import io.freqtrack.scan.choose.Rounding;
import io.freqtrack.scan.choose.Settings;
import io.freqtrack.scan.inspect.Emission;
import io.freqtrack.scan.inspect.Kind;
import io.freqtrack.scan.samples.Interval;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds the signals in what was seen of a stream, and chooses their settings. The same samples give the same scan.
 *
 * <pre>{@code
 * Scan scan = Scanner.scan(Survey.of(recording), ScanRequest.DEFAULT);
 * }</pre>
 */
public final class Scanner {
    /** In power: -25 dB. A weaker image disturbs nothing, and is left out without a word. */
    private static final double NOTABLE_MIRROR = 0.003;
    /** In power: -10 dB. */
    private static final double RIVAL_MIRROR = 0.1;

    private static final double NOTABLE_CLIPPING = 1e-3;
    /** Where the stream goes on unseen, a drift is taken to last so many times longer than it was seen. */
    private static final int UNSEEN_SPANS = 30;

    private final Survey survey;
    private final ScanRequest request;
    private final Map<Excerpt, Findings> findings = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private int iqSkew;

    private Scanner(Survey survey, ScanRequest request) {
        this.survey = survey;
        this.request = request;
        iqSkew = Objects.requireNonNullElse(request.iqSkew(), 0);
    }

    /** Refuses a request that does not suit the stream by an IllegalArgumentException. */
    public static Scan scan(Survey survey, ScanRequest request) {
        request.check(
                survey.excerpts().get(0).rateHz(),
                survey.excerpts().get(0).samples().isReal());
        return new Scanner(survey, request).scan();
    }

    private Scan scan() {
        notes.addAll(survey.notes());
        noteClipping();
        find();
        mendMirror();
        List<Sighting> sightings = new ArrayList<>();
        findings.forEach((excerpt, found) ->
                found.emissions().forEach(emission -> sightings.add(new Sighting(excerpt, emission))));
        List<Sightings> joined = Sightings.join(sightings);
        List<Sightings> listed = joined.subList(0, Math.min(request.most(), joined.size()));
        List<FoundSignal> signals = IntStream.range(0, listed.size())
                .parallel()
                .mapToObj(i -> describe(listed.get(i), i + 1))
                .toList();
        for (int i = 0; i < listed.size(); i++) {
            note(listed.get(i), signals.get(i).name());
        }
        if (joined.size() > signals.size() || findings.values().stream().anyMatch(Findings::leftSomeOut)) {
            notes.add("there may be weaker signals; --band looks at a part of the band, and --most lists more");
        }
        return new Scan(signals, notes);
    }

    private void find() {
        List<Findings> all = survey.excerpts().parallelStream()
                .map(excerpt -> Findings.of(excerpt, request, iqSkew))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            findings.put(survey.excerpts().get(i), all.get(i));
        }
    }

    private void noteClipping() {
        double share = survey.excerpts().stream()
                .mapToDouble(excerpt -> Flaws.clippedShare(excerpt.samples()))
                .average()
                .orElse(0);
        if (share > NOTABLE_CLIPPING) {
            notes.add(Text.plain(Rounding.toDigits(100 * share, 2))
                    + "% of the samples are clipped, which makes harmonics"
                    + " and false signals; lower the receiver's gain");
        }
    }

    private void mendMirror() {
        Mirror mirror = findings.values().stream()
                .map(Findings::mirror)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (mirror == null || mirror.powerRatio() < NOTABLE_MIRROR) {
            return;
        }
        long db = Math.round(-10 * StrictMath.log10(mirror.powerRatio()));
        String image = mirror.powerRatio() > RIVAL_MIRROR
                ? "a mirror image rivals the signal, " + Math.abs(db) + " dB from it across the centre"
                : "a mirror image lies across the centre, " + db + " dB under the signal";
        int skew = request.iqSkew() == null ? mirror.skew(request.swapIq()) : 0;
        if (skew != 0) {
            iqSkew = skew;
            find();
            notes.add(image + ": " + (skew > 0 ? "Q lags I" : "I lags Q") + " by " + Math.abs(skew)
                    + (Math.abs(skew) == 1 ? " sample" : " samples") + ". --iq-skew " + skew
                    + " cures it, and the list is made with that");
        } else if (Math.abs(db) <= 1) {
            notes.add(image + ", so either side may be the true one. If these are real samples and not I and Q, give"
                    + " --file-channel 0 or a real --format; if Q lags, try --iq-skew");
        } else {
            notes.add(
                    image + ", and is not listed: I and Q differ in gain, phase or timing (--iq-skew cures the last)");
        }
    }

    private FoundSignal describe(Sightings signal, int rank) {
        Sighting best = signal.strongest();
        Emission emission = best.emission();
        Excerpt excerpt = best.excerpt();
        Findings found = Objects.requireNonNull(findings.get(excerpt));
        String name = emission.kind().toString() + rank;
        double rateHz = excerpt.rateHz();
        Interval band = signal.band();
        if (survey.goesOn()) {
            band = band.union(
                    band.shifted(UNSEEN_SPANS * signal.slope() * signal.span().length()));
        }
        Chooser.Scene scene = new Chooser.Scene(
                found.samples(),
                rateHz,
                found.emissions().stream()
                        .filter(other -> !signal.includes(other))
                        .toList(),
                found.dcPower(),
                survey.isWhole());
        Settings chosen = Chooser.choose(scene, signal.emission(), band);
        FrontEndSpec frontEnd = chosen.frontEnd().withIqSkew(iqSkew).withSwapIq(request.swapIq());
        return new FoundSignal(
                name,
                emission.kind(),
                excerpt.centerHz(),
                signal.cycles() * rateHz,
                emission.corridor().width() * rateHz,
                signal.slope() * rateHz * rateHz,
                Math.max(0, signal.span().from() - (double) survey.firstSample()) / rateHz,
                (signal.span().to() - (double) survey.firstSample()) / rateHz,
                10 * StrictMath.log10(emission.power() / emission.floor() * rateHz),
                new Settings(frontEnd, chosen.estimator(), chosen.rmseHz(), chosen.coverage()));
    }

    private void note(Sightings signal, String name) {
        Emission emission = signal.strongest().emission();
        Findings found = Objects.requireNonNull(findings.get(signal.strongest().excerpt()));
        if (emission.kind() == Kind.CARRIER
                && Math.abs(emission.cycles()) * found.samples().count() < 1) {
            notes.add(
                    name
                            + " is at the very centre: that is usually the receiver's DC spike, though a time signal can sit there too");
        }
        if (found.withHarmonics().stream().anyMatch(signal::includes)) {
            notes.add("the harmonics of " + name + " are not listed");
        }
    }
}
