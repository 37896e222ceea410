package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.dsp.SmootherDesign;
import io.freqtrack.dsp.SmootherSpec;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The estimators of the study: all 22 kinds at the paper's length, 16 of which have a number in the paper. */
final class Algorithms {
    /** The paper's M. */
    static final int LENGTH = 25;

    static final List<SmootherSpec> SMOOTHERS = Stream.of(Smoother.values())
            .map(smoother -> SmootherSpec.of(smoother, LENGTH))
            .toList();

    static final List<EstimatorSpec> ALL =
            Stream.of(Domain.values()).flatMap(domain -> in(domain).stream()).toList();

    static final List<EstimatorSpec> ON_ANGLES =
            Stream.of(Smoother.values()).map(Algorithms::onAngles).toList();

    /** ALG01 to ALG16. */
    static final List<EstimatorSpec> NUMBERED = Stream.concat(
                    Stream.of(Smoother.values())
                            .flatMap(smoother -> Stream.of(of(smoother, Domain.COMPLEX), onAngles(smoother))),
                    in(Domain.WEIGHTED).stream())
            .toList();

    private Algorithms() {}

    static EstimatorSpec of(Smoother smoother, Domain domain) {
        return EstimatorSpec.of(smoother, domain, LENGTH);
    }

    static SmootherDesign design(Smoother smoother) {
        return SmootherDesign.of(SmootherSpec.of(smoother, LENGTH));
    }

    static List<EstimatorSpec> in(Domain domain) {
        return Stream.of(Smoother.values())
                .filter(smoother -> smoother.supports(domain))
                .map(smoother -> of(smoother, domain))
                .toList();
    }

    /** What the paper lists under its angle domain, where it unwraps for {@code lsq} alone. */
    private static EstimatorSpec onAngles(Smoother smoother) {
        return of(smoother, smoother == Smoother.LSQ ? Domain.UNWRAPPED : Domain.ANGLE);
    }

    /** Such as {@code ALG07}; empty for an estimator that the paper lacks. */
    static String number(EstimatorSpec spec) {
        int index = NUMBERED.indexOf(spec);
        return index < 0 ? "" : String.format(Locale.ROOT, "ALG%02d", index + 1);
    }
}
