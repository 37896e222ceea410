package io.freqtrack.cli.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.freqtrack.channel.data.Reading;
import io.freqtrack.stability.TestReadings;
import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.orekit.data.DataSource;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.tdm.IntegrationReference;
import org.orekit.files.ccsds.ndm.tdm.Observation;
import org.orekit.files.ccsds.ndm.tdm.ObservationType;
import org.orekit.files.ccsds.ndm.tdm.Tdm;
import org.orekit.files.ccsds.ndm.tdm.TdmMetadata;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;

/** Orekit's parser reads our messages. */
class TdmTest {
    private final LazyLoadedDataContext orekit = new LazyLoadedDataContext();

    TdmTest() {
        // Orekit ships no leap seconds, and the last one is enough.
        orekit.getTimeScales()
                .addUTCTAIOffsetsLoader(() -> List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)));
    }

    @Test
    void timesAndFrequenciesComeBackThroughARetuning() {
        double[] offsetsHz = new Random(3).doubles(50, -1e4, 1e4).toArray();
        offsetsHz[1] = 1e-12;
        List<Reading> readings = new ArrayList<>(TestReadings.readings(offsetsHz));
        long laterMillis = TestReadings.START_MILLIS + 60_000;
        readings.add(new Reading(
                "rx",
                "kay",
                laterMillis,
                laterMillis + 125,
                null,
                1,
                437e6,
                null,
                80,
                1,
                null,
                437e6 + 0.5,
                0.5,
                null,
                null,
                null,
                null,
                null,
                null,
                null));

        Tdm tdm = parse(Exported.of(readings, "--as", "tdm").text());

        assertThat(tdm.getSegments())
                .extracting(segment -> segment.getMetadata().getIntegrationInterval())
                .containsExactly(1.0, 0.125);
        int index = 0;
        for (var segment : tdm.getSegments()) {
            for (Observation observation : segment.getData().getObservations()) {
                if (observation.getType() == ObservationType.RECEIVE_FREQ_1) {
                    Reading reading = readings.get(index++);
                    Instant middle = Instant.EPOCH.plusNanos((reading.startMillis() + reading.endMillis()) * 500_000);
                    assertThat(observation
                                    .getEpoch()
                                    .durationFrom(new AbsoluteDate(
                                            middle.toString(),
                                            orekit.getTimeScales().getUTC())))
                            .isCloseTo(0, within(1e-9));
                    assertThat(observation.getMeasurement()).isEqualTo(reading.counterOffsetHz());
                    assertThat(segment.getMetadata().getFreqOffset() + observation.getMeasurement())
                            .isEqualTo(reading.counterHz());
                } else {
                    assertThat(observation.getType()).isEqualTo(ObservationType.PC_N0);
                    assertThat(observation.getMeasurement()).isEqualTo(45.5);
                }
            }
        }
        assertThat(index).isEqualTo(readings.size());
    }

    @Test
    void namesStayText() {
        List<Reading> readings = List.of(TestReadings.reading("sat\nMETA_STOP [km]", "kay", 0, 0, 1.0));

        Tdm tdm = parse(Exported.of(readings, "--as", "tdm", "--receiver", "DISH = 2, WEST", "--originator", "CLUB")
                .text());

        TdmMetadata metadata = tdm.getSegments().get(0).getMetadata();
        assertThat(tdm.getHeader().getOriginator()).isEqualTo("CLUB");
        // Orekit reads an underscore as a blank.
        assertThat(metadata.getParticipants())
                .containsEntry(1, "DISH = 2, WEST")
                .containsEntry(2, "sat META STOP km");
        assertThat(metadata.getPath()).containsExactly(2, 1);
        assertThat(metadata.getIntegrationRef()).isEqualTo(IntegrationReference.MIDDLE);
    }

    private Tdm parse(String text) {
        return new ParserBuilder(orekit)
                .buildTdmParser()
                .parseMessage(new DataSource("doppler.tdm", (DataSource.StreamOpener)
                        () -> new ByteArrayInputStream(text.getBytes(US_ASCII))));
    }
}
