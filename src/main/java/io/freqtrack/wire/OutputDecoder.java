package io.freqtrack.wire;

import io.freqtrack.KafkaSettings;
import io.freqtrack.Text;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection.Reason;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.StartCause;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads the job's output records. No data makes it throw. */
public final class OutputDecoder {
    private final Framing framing;

    public OutputDecoder(KafkaSettings settings) {
        framing = Framing.of(settings);
    }

    /** Makes one call to the listener, or none for a tombstone. */
    public void decode(RecordType type, ConsumerRecord<byte[], byte[]> record, OutputListener listener) {
        byte[] value = record.value();
        if (value == null) {
            return;
        }
        try {
            WriterFields layout = framing.layout(type, value, record.headers());
            if (!layout.beginsLike(type)) {
                throw WriterFields.unsuited(type, "its fields are in another order, or some are left out");
            }
            AvroInput in = new AvroInput(value, framing.prefixLength());
            switch (type) {
                case TRACK -> listener.track(whole(track(in), in, layout));
                case WINDOW -> listener.window(whole(window(in), in, layout));
                case DEAD_LETTER -> listener.deadLetter(whole(deadLetter(in), in, layout));
                case READING -> listener.reading(whole(reading(in), in, layout));
                case SPECTRUM -> listener.spectrum(whole(spectrum(in), in, layout));
                case BLOCK -> throw new IllegalArgumentException("blocks are no output");
            }
        } catch (BadRecord e) {
            listener.undecodable(
                    new Origin(record.topic(), record.partition(), record.offset()),
                    e.rejection().message());
        }
    }

    private static <T> T whole(T record, AvroInput in, WriterFields layout) throws BadRecord {
        if (!layout.hasMore()) {
            in.expectEnd();
        }
        return record;
    }

    private static Track track(AvroInput in) throws BadRecord {
        String channel = in.readString();
        String estimator = in.readString();
        long streamId = in.readLong();
        double firstSample = in.readDouble();
        long sampleStep = in.readLong();
        long startNanos = in.readLong();
        double stepSeconds = in.readDouble();
        double centerFrequencyHz = in.readDouble();
        double[] offsetsHz = in.readDoubles();
        int unsettled = in.readInt();
        if (unsettled < 0 || unsettled > offsetsHz.length) {
            throw new BadRecord(Reason.UNDECODABLE, unsettled + " of " + offsetsHz.length + " estimates are unsettled");
        }
        return new Track(
                channel,
                estimator,
                streamId,
                firstSample,
                sampleStep,
                startNanos,
                stepSeconds,
                centerFrequencyHz,
                offsetsHz,
                offsetsHz.length,
                unsettled,
                in.readPresent() ? choice(in.readString(), StartCause.values(), StartCause::code) : null,
                in.readLong());
    }

    private static Window window(AvroInput in) throws BadRecord {
        return new Window(
                /* channel= */ in.readString(),
                /* estimator= */ in.readString(),
                /* startMillis= */ in.readLong(),
                /* endMillis= */ in.readLong(),
                /* count= */ in.readLong(),
                /* meanHz= */ in.readDouble(),
                /* stdDevHz= */ in.readDouble(),
                /* minHz= */ in.readDouble(),
                /* maxHz= */ in.readDouble(),
                choice(in.readString(), Window.Reference.values(), Window.Reference::code),
                /* rmseHz= */ in.readOptionalDouble(),
                /* biasHz= */ in.readOptionalDouble(),
                /* snrDb= */ in.readOptionalDouble(),
                /* expectedRmseHz= */ in.readOptionalDouble(),
                /* missingSamples= */ in.readLong(),
                /* partial= */ in.readBoolean());
    }

    private static DeadLetter deadLetter(AvroInput in) throws BadRecord {
        return new DeadLetter(
                new Origin(in.readString(), in.readInt(), in.readLong()),
                /* channel= */ in.readPresent() ? in.readString() : null,
                /* reason= */ in.readString(),
                /* message= */ in.readString(),
                /* head= */ in.readBytes());
    }

    private static Reading reading(AvroInput in) throws BadRecord {
        return new Reading(
                /* channel= */ in.readString(),
                /* estimator= */ in.readString(),
                /* startMillis= */ in.readLong(),
                /* endMillis= */ in.readLong(),
                /* signal= */ in.readPresent() ? in.readString() : null,
                /* streamId= */ in.readLong(),
                /* centerFrequencyHz= */ in.readDouble(),
                /* nominalHz= */ in.readOptionalDouble(),
                /* bandwidthHz= */ in.readDouble(),
                /* coverage= */ in.readDouble(),
                /* blindRmseHz= */ in.readOptionalDouble(),
                /* counterHz= */ in.readOptionalDouble(),
                /* counterOffsetHz= */ in.readOptionalDouble(),
                /* fitHz= */ in.readOptionalDouble(),
                /* fitOffsetHz= */ in.readOptionalDouble(),
                /* fitErrorHz= */ in.readOptionalDouble(),
                /* driftHzPerSecond= */ in.readOptionalDouble(),
                /* driftErrorHzPerSecond= */ in.readOptionalDouble(),
                /* levelDb= */ in.readOptionalDouble(),
                /* cn0DbHz= */ in.readOptionalDouble());
    }

    private static Spectrum spectrum(AvroInput in) throws BadRecord {
        return new Spectrum(
                /* channel= */ in.readString(),
                /* streamId= */ in.readLong(),
                /* startNanos= */ in.readLong(),
                /* endNanos= */ in.readLong(),
                /* centerFrequencyHz= */ in.readDouble(),
                /* lowestHz= */ in.readDouble(),
                /* stepHz= */ in.readDouble(),
                /* resolutionHz= */ in.readDouble(),
                TenthsOfDb.toDb(in.readInts()));
    }

    private static <E> E choice(String code, E[] choices, Function<E, String> codeOf) throws BadRecord {
        for (E choice : choices) {
            if (codeOf.apply(choice).equals(code)) {
                return choice;
            }
        }
        throw new BadRecord(Reason.UNDECODABLE, "this release knows no code " + Text.quoted(code));
    }
}
