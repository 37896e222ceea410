package io.freqtrack.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.wire.RecordType;
import io.freqtrack.wire.Samples;
import java.io.IOException;
import java.util.Random;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class JsonLinesTest {
    private final ObjectMapper json = new ObjectMapper();
    private final JsonLines lines = new JsonLines();

    @Test
    void aTrackHasItsSchemasFields() throws IOException {
        assertLine(lines.of(Samples.TRACK), RecordType.TRACK, """
                {"channel":"größe-1","estimator":"erl-unwrapped-25","streamId":-7,"firstSample":-12.25,"sampleStep":8,\
                "startNanos":1700000000123456789,"stepSeconds":0.0000033333333333333333,"centerFrequencyHz":433920000.0,\
                "offsetsHz":[0.1,-0.0,1.0e-300],"unsettled":2,"startsAfter":"gap","missingSamples":4096}""");
    }

    @Test
    void aWindowHasItsSchemasFields() throws IOException {
        assertLine(lines.of(Samples.WINDOW), RecordType.WINDOW, """
                {"channel":"größe-1","estimator":"erl-unwrapped-25","windowStart":1700000000000,\
                "windowEnd":1700000001000,"count":300000,"meanHz":10000000000.001,"stdDevHz":0.25,\
                "minHz":9999999999.0,"maxHz":10000000001.0,"reference":"nominal","rmseHz":0.3,"biasHz":-0.1,\
                "snrDb":20.5,"expectedRmseHz":null,"missingSamples":3,"partial":true}""");
    }

    @Test
    void aReadingHasItsSchemasFields() throws IOException {
        assertLine(lines.of(Samples.READING), RecordType.READING, """
                {"channel":"größe-1/beacon","estimator":"erl-unwrapped-25","windowStart":1700000000000,\
                "windowEnd":1700000001000,"signal":"beacon","streamId":-7,"centerFrequencyHz":10000000000.0,\
                "nominalHz":null,"bandwidthHz":320.0,"coverage":0.75,"blindRmseHz":0.3,"counterHz":10000000000.001,\
                "counterOffsetHz":0.001,"fitHz":10000000000.002,"fitOffsetHz":0.002,"fitErrorHz":0.004,\
                "driftHzPerSecond":-1.5,"driftErrorHzPerSecond":0.03,"levelDb":-20.5,"cn0DbHz":45.25}""");
    }

    @Test
    void aSpectrumHasItsSchemasFields() throws IOException {
        assertLine(lines.of(Samples.SPECTRUM), RecordType.SPECTRUM, """
                {"channel":"größe-1","streamId":-7,"startNanos":1700000000123456789,"endNanos":1700000001123456789,\
                "centerFrequencyHz":433920000.0,"lowestHz":433896000.0,"stepHz":23.4375,"resolutionHz":8.75,\
                "levelsTenthDb":[-1203,0,-65]}""");
    }

    @Test
    void aDeadLetterHasItsSchemasFields() throws IOException {
        assertLine(lines.of(Samples.LETTER), RecordType.DEAD_LETTER, """
                {"topic":"iq-blocks","partition":3,"offset":8589934592,"channel":"größe-1","reason":"bad-rate",\
                "message":"the rate is 0","head":"AP8Q"}""");
    }

    @Test
    void everyNumberReadsBackToItsBitsAndTheOthersAreNull() throws IOException {
        double[] values = new Random(4)
                .longs(20_000)
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
        values[0] = Double.NaN;
        values[1] = Double.NEGATIVE_INFINITY;

        JsonNode read = json.readTree(lines.of(Samples.track("a", values))).get("offsetsHz");

        for (int i = 0; i < values.length; i++) {
            assertThat(read.get(i).numberValue()).isEqualTo(Double.isFinite(values[i]) ? values[i] : null);
        }
    }

    @Test
    void aNameReadsBackButCannotSteerTheTerminal() throws IOException {
        String name = "\"\\u0041\n\u001b[2J\u009b\u007f\u202e📡";

        String line = lines.of(Samples.track(name, 1, 2));

        assertThat(line).doesNotContainPattern("[\\p{Cc}\\p{Cf}]");
        assertThat(json.readTree(line).get("channel").asText()).isEqualTo(name);
    }

    private void assertLine(String line, RecordType type, String expected) throws IOException {
        assertThat(line).isEqualTo(expected);
        assertThat(json.readTree(line).fieldNames())
                .toIterable()
                .containsExactlyElementsOf(Samples.schemaFile(type).getFields().stream()
                        .map(Schema.Field::name)
                        .toList());
    }
}
