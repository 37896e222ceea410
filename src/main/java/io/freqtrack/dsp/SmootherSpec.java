package io.freqtrack.dsp;

import io.freqtrack.Checks;
import io.freqtrack.Internal;

/**
 * The parameters of a smoother: {@code SmootherSpec.of(Smoother.CIC, 101).withStages(4)}.
 *
 * @param length the paper's M, in samples
 * @param stages how many stages {@code cic} has
 * @param shape κ of {@code erl} and {@code lsq}
 * @param order the order of {@code but}
 */
public record SmootherSpec(Smoother smoother, int length, int stages, int shape, int order) {
    public static final int MIN_LENGTH = 3;

    @Internal
    public static final int DEFAULT_LENGTH = 25;

    @Internal
    public static final int DEFAULT_STAGES = 3;

    @Internal
    public static final int DEFAULT_SHAPE = 2;

    @Internal
    public static final int DEFAULT_ORDER = 4;

    private static final int MAX_STAGES = 8;
    private static final int MAX_SHAPE = 8;
    private static final int MAX_ORDER = 10;

    /** Refuses a value out of range, or one that the smoother has no use for, by IllegalArgumentException. */
    public SmootherSpec {
        Checks.inRange("length of " + smoother, length, MIN_LENGTH, smoother.maxLength());
        Checks.inRange("stages", stages, 1, MAX_STAGES);
        Checks.inRange("shape", shape, 0, MAX_SHAPE);
        Checks.inRange("order", order, 1, MAX_ORDER);
        if (stages != DEFAULT_STAGES && smoother != Smoother.CIC) {
            throw misplaced("stages", "cic", smoother);
        }
        if (shape != DEFAULT_SHAPE && smoother != Smoother.ERL && smoother != Smoother.LSQ) {
            throw misplaced("shape", "erl and lsq", smoother);
        }
        if (order != DEFAULT_ORDER && smoother != Smoother.BUT) {
            throw misplaced("order", "but", smoother);
        }
    }

    /** A smoother with the paper's other parameters. */
    public static SmootherSpec of(Smoother smoother, int length) {
        return new SmootherSpec(smoother, length, DEFAULT_STAGES, DEFAULT_SHAPE, DEFAULT_ORDER);
    }

    public SmootherSpec withLength(int newLength) {
        return new SmootherSpec(smoother, newLength, stages, shape, order);
    }

    public SmootherSpec withStages(int newStages) {
        return new SmootherSpec(smoother, length, newStages, shape, order);
    }

    public SmootherSpec withShape(int newShape) {
        return new SmootherSpec(smoother, length, stages, newShape, order);
    }

    public SmootherSpec withOrder(int newOrder) {
        return new SmootherSpec(smoother, length, stages, shape, newOrder);
    }

    private static IllegalArgumentException misplaced(String name, String owners, Smoother smoother) {
        return new IllegalArgumentException(
                name + " applies only to " + owners + ", not to " + smoother + "; leave it out");
    }
}
