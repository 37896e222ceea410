package io.freqtrack.scan.inspect;

import io.freqtrack.scan.samples.Corridor;
import io.freqtrack.scan.samples.Curve;
import io.freqtrack.scan.samples.Interval;
import io.freqtrack.scan.samples.Samples;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A look at the samples of one corridor. */
final class Inspection {
    private static final int FEWEST_SAMPLES = 24;
    private static final int MOST_NARROWINGS = 2;
    private static final double PURE = 0.85;
    /** The edges of the elements cost some purity. */
    private static final double KEYED_PURE = 0.76;
    /** The longest pause within a message, times the width of its band. */
    private static final double KEYING_PAUSE = 12;
    /** The steadiness of what has its power in a seventh of its samples. */
    private static final double IMPULSIVE = -5;
    /** With fewer independent samples in its band, a hump is a line, whatever its statistics. */
    private static final double FEWEST_SYMBOLS = 24;
    /** Noise and carriers only lose their lines by being raised. Two tones gain a third at most. */
    private static final double RAISED_GAIN = 1.6;

    private final Corridor corridor;
    private final Samples baseband;
    private final Activity activity;
    private final double floor;
    private final double noisePower;
    private final Interval occupied;
    private final Texture texture;
    private int phaseOrder;

    private Inspection(Corridor corridor, Samples baseband, double floorBeside, double contrast) {
        this.corridor = corridor;
        this.baseband = baseband;
        double noiseCycles = (baseband.step() == 1 ? 1 : Corridor.NOISE_SHARE) / baseband.step();
        activity = Activity.of(baseband, contrast, floorBeside * noiseCycles);
        // Beside a signal that fills a receiver's filter there is no noise, but in its pauses there is.
        boolean pauses = activity.offPower() > 0 && activity.onSamples() < 0.9 * baseband.count();
        double inPauses = activity.offPower() / noiseCycles;
        boolean trusted = pauses && (inPauses < floorBeside || activity.runs().size() < 4);
        floor = Math.max(trusted ? inPauses : floorBeside, 1e-15 * activity.onPower() / noiseCycles);
        noisePower = Math.min(floor * noiseCycles, 0.95 * activity.onPower());
        occupied = Texture.occupied(baseband, activity, noisePower);
        int stride = (int) Math.rint(Corridor.USABLE_SHARE / (occupied.length() * baseband.step()));
        texture = Texture.of(baseband, activity, noisePower, Math.max(1, Math.min(activity.onSamples() / 16, stride)));
    }

    /** Narrows the corridor to what it holds. Null where it has too few samples, only zeros, or something else. */
    static @Nullable Inspection of(Samples excerpt, Corridor corridor, double floor, double contrast) {
        Inspection inspection = null;
        for (int narrowings = 0; narrowings <= MOST_NARROWINGS; narrowings++) {
            Samples baseband = corridor.baseband(excerpt).during(corridor.span());
            if (baseband.count() < FEWEST_SAMPLES
                    || (inspection != null && baseband.step() < 1.3 * inspection.baseband.step())) {
                break;
            }
            inspection = new Inspection(corridor, baseband, floor, contrast);
            if (!(inspection.activity.onPower() > 0) || inspection.activity.onSamples() < FEWEST_SAMPLES / 2) {
                return null;
            }
            // The rate may be higher than the corridor needs, and have let in a neighbour.
            double reach =
                    corridor.width() + 4 / (baseband.step() * Math.min(256, inspection.activity.onSamples() / 4));
            if (Math.abs(inspection.occupied.middle()) > 0.6 * reach || inspection.occupied.length() > 2 * reach) {
                return null;
            }
            if (inspection.occupied.length() * baseband.step() > 0.6 * Corridor.USABLE_SHARE) {
                break;
            }
            corridor = corridor.between(inspection.occupied.widened(0.05 * inspection.occupied.length()));
        }
        return inspection;
    }

    /** What it holds, from its first sample that is on to its last. */
    Corridor content() {
        Activity.Run whole = activity.whole();
        // The filters cost the baseband its ends.
        return corridor.between(occupied)
                .during(new Interval(
                        whole.from() == 0 ? corridor.span().from() : baseband.positionOf(whole.from()),
                        whole.to() == baseband.count() ? corridor.span().to() : baseband.positionOf(whole.to())));
    }

    /** Whether its magnitude is as steady as that of one signal in this noise. */
    boolean hasSteadyMagnitude() {
        return isSteadierThanNoise() && Math.sqrt(texture.steadiness()) >= 0.85 * (1 - noisePower / activity.onPower());
    }

    private boolean isSteadierThanNoise() {
        // Noise looks steadier in many short runs, which were chosen for being high.
        double chosen = activity.runs().size() > 1 ? 6 * activity.runs().size() / symbols() : 0;
        return texture.steadiness()
                > 0.12
                        + Math.min(
                                0.6,
                                Math.min(0.4, 8 / Math.sqrt(symbols()))
                                        + chosen
                                        + (activity.runs().size() > 3 ? 0.15 : 0));
    }

    private boolean isLine() {
        return texture.purity() >= PURE || symbols() < FEWEST_SYMBOLS;
    }

    private double symbols() {
        return occupied.length() * baseband.step() * activity.onSamples();
    }

    boolean isKeyed() {
        return texture.purity() >= 0.8 * KEYED_PURE
                && Texture.isKeyed(baseband, activity, noisePower)
                && (texture.purity() >= KEYED_PURE
                        || Ridge.of(baseband, activity, 1, 64, 32).isClear());
    }

    /** Whether it is too brief to show anything, as a click is, or a peak in a crash. A strong and even pip is not. */
    boolean isBlip(int excerptCount, double contrast) {
        Interval inside = new Interval(0, excerptCount).widened(-0.001 * excerptCount);
        boolean pip =
                contrast > 30 && texture.steadiness() > 0.85 && content().span().shareIn(inside) > 0.99;
        boolean atAnEnd = content().span().shareIn(inside) < 0.5;
        boolean click = symbols() < FEWEST_SYMBOLS || texture.steadiness() < IMPULSIVE;
        return atAnEnd || (click && activity.onSamples() * baseband.step() < 0.04 * excerptCount && !pip);
    }

    /** Whether nothing in the samples tells them from filtered noise. */
    boolean isLikeNoise() {
        return phaseOrder() == 1 && !isLine() && !isSteadierThanNoise() && !isKeyed();
    }

    /** 2 or 4 where raising gives a line in the middle of the band. FSK's lines lie to the sides. */
    int phaseOrder() {
        if (phaseOrder == 0) {
            phaseOrder = phaseOrder(baseband, activity, occupied);
        }
        return phaseOrder;
    }

    static int phaseOrder(Samples baseband, Activity activity, Interval occupied) {
        int found = 1;
        double centroid = Contents.meanCycles(baseband) / baseband.step();
        for (int size = 64; size <= Math.min(4096, activity.onSamples() / 2); size *= 4) {
            double lowerShare = Ridge.of(baseband, activity, 1, size, 32).share();
            for (int order = 2; order <= (found == 4 ? 2 : 4); order *= 2) {
                Ridge raised = Ridge.of(baseband, activity, order, size, 32);
                if (raised.share() > RAISED_GAIN * lowerShare && raised.height() > 2.2) {
                    boolean central = raised.distanceFrom(centroid) < 0.3 * occupied.length() / order;
                    if (order == 2) {
                        return central ? 2 : 1;
                    }
                    found = central ? 4 : found;
                }
                lowerShare = Math.max(lowerShare, raised.share());
            }
        }
        return found;
    }

    /** @param tonesTakeTurns whether that is already known */
    Emission emission(boolean tonesTakeTurns) {
        Movement movement = Movement.of(baseband, activity);
        Kind kind = tonesTakeTurns ? Kind.FSK : kind(movement);
        Corridor content = content();
        Interval span = content.span();
        int order = kind == Kind.PSK ? phaseOrder() : 1;
        // A keyed carrier keeps its phase through the pauses, and a spectrum of several elements is the sharper.
        Ridge ridge = kind == Kind.FSK
                ? new Ridge(List.of(), 0, 0, 0)
                : Ridge.of(
                        baseband,
                        kind == Kind.KEYED
                                ? activity.bridged(KEYING_PAUSE / (occupied.length() * baseband.step()))
                                : activity,
                        order);
        List<Curve.Point> points = ridge.points().stream()
                .filter(point -> occupied.widened(ridge.binCycles()).contains(point.cycles()))
                .map(point -> new Curve.Point(
                        point.position(), point.cycles() + corridor.path().at(point.position())))
                .toList();
        Curve course;
        if (points.size() >= 4) {
            course = Curve.fit(points, 1, span);
        } else {
            double middle = points.isEmpty()
                    ? content.path().at(span.middle())
                    : points.get(points.size() / 2).cycles();
            double rise = (content.path().slope(span) + movement.slope()) * span.length() / 2;
            course = Curve.fit(
                    List.of(new Curve.Point(span.from(), middle - rise), new Curve.Point(span.to(), middle + rise)),
                    1,
                    span);
        }
        if (kind == Kind.PSK && points.size() >= 4) {
            content = centered(content, course);
        }
        return new Emission(
                kind,
                order,
                content,
                activity.spans(baseband),
                course,
                points,
                ridge.binCycles(),
                activity.onPower() - noisePower,
                floor,
                movement.holdSamples() * baseband.step());
    }

    /** PSK is even about its carrier, so what lies further out on one side is something else. */
    private static Corridor centered(Corridor content, Curve course) {
        Interval band = content.band();
        Interval passed = course.range(content.span());
        double width = 2 * Math.min(passed.from() - band.from(), band.to() - passed.to());
        return new Corridor(content.span(), course, Math.max(0.4 * content.width(), Math.min(content.width(), width)));
    }

    private Kind kind(Movement movement) {
        if (phaseOrder() > 1) {
            return Kind.PSK;
        }
        if (isKeyed()) {
            return Kind.KEYED;
        }
        if (isLine()) {
            return Kind.CARRIER;
        }
        if (!isSteadierThanNoise()) {
            return Kind.OTHER;
        }
        return movement.inSteps() && !isLineAmongOthers() ? Kind.FSK : Kind.CARRIER;
    }

    /**
     * Weaker tones beside a line make its frequency beat, as FSK does. But they move its magnitude by all that they add to
     * its power, and FSK's other tones do not.
     */
    private boolean isLineAmongOthers() {
        int size = Math.min(1024, Integer.highestOneBit(activity.onSamples() / 2));
        double line = size < 32 ? 0 : Ridge.of(baseband, activity, 1, size, 16).share();
        double steady = Math.sqrt(texture.steadiness());
        return line > 0.65 * steady && 1 - steady > 0.3 * (1 - line);
    }
}
