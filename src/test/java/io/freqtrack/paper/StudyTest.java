package io.freqtrack.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.freqtrack.config.JobFile;
import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.simulation.Scenario;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudyTest {
    /** PaperCommandTest has a third seed, the default. */
    @ParameterizedTest
    @ValueSource(longs = {2, 3})
    void everyFigureIsWithinItsTolerance(long seed) {
        AtomicLong done = new AtomicLong();
        Study study = new Study(seed, 1000, done::addAndGet);
        assertThat(Study.figureCount()).isEqualTo(172);
        assertThat(study.misses()).isEmpty();
        assertThat(done).hasValue(Study.work(1000));
    }

    @Test
    void anotherSeedGivesOtherErrors() {
        assertThat(new Study(1, 1, trials -> {}).csv()).isNotEqualTo(new Study(2, 1, trials -> {}).csv());
    }

    @Test
    void kayMeetsTheCramerRaoBoundInLittleNoise() {
        double rmse = MonteCarlo.rmseRadians(Scenario.RUN1.signal().withSnrDb(30), 1, 200, trials -> {})
                .get(Algorithms.of(Smoother.KAY, Domain.ANGLE));
        assertThat(rmse).isCloseTo(NoiseStudy.boundRadians(30), withinPercentage(3));
    }

    @Test
    void aFigureThatIsNotANumberIsAMiss() {
        assertThat(PublishedValue.ALL).noneMatch(printed -> printed.accepts(Double.NaN));
    }

    @Test
    void thePapersJobRunsItsSixteenAlgorithms() {
        assertThat(JobFile.load(Path.of("jobs/paper.yaml"))
                        .settingsFor("any")
                        .unnamed()
                        .estimators())
                .hasSize(16)
                .allSatisfy(estimator -> assertThat(estimator.name()).isEqualTo(Algorithms.number(estimator.spec())));
    }
}
