package io.freqtrack.scan.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuantilesTest {
    @Test
    void aQuantileIsWhatASortGivesWithTiesAndNaN() {
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            double[] values = random.ints(1 + random.nextInt(40), 0, 2 + random.nextInt(60))
                    .mapToDouble(value -> value == 0 ? Double.NaN : value)
                    .toArray();
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            double share = random.nextDouble();

            assertThat(Double.valueOf(Quantiles.of(values, share)))
                    .isEqualTo(Double.valueOf(sorted[(int) (share * values.length)]));
        }
    }
}
