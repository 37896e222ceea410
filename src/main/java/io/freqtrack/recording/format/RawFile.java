package io.freqtrack.recording.format;

import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.recording.layout.Encoding;
import io.freqtrack.recording.layout.FileName;
import io.freqtrack.recording.layout.Overrides;
import io.freqtrack.recording.layout.RecordingInfo;
import io.freqtrack.recording.layout.SampleLayout;
import io.freqtrack.recording.layout.Sourced;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file of samples alone, whose extension tells their format. */
final class RawFile {
    private static final Pattern DEMODULATED = Pattern.compile("\\.(am|fm)\\.(s16|f32)$");
    private static final Pattern SIGDIGGER = Pattern.compile("_(float32|unsigned8|signed16)_iq\\.raw$");
    private static final Map<String, String> SIGDIGGER_FORMATS = Map.of("unsigned8", "cu8", "signed16", "ci16_le");

    private RawFile() {}

    static SampleLayout read(Source source, FileName name, Overrides overrides, Consumer<String> notes)
            throws BadRecordingException {
        Sourced<Encoding> given = overrides.encoding();
        Sourced<Encoding> encoding = given != null ? given : fromName(name);
        SampleFormat format = encoding.value().format();
        if (format.isReal() && given == null) {
            // SatDump, among others, names IQ after one component.
            if (overrides.iq() || name.saysIq()) {
                String why = overrides.iq() ? "--iq" : "the name";
                encoding = new Sourced<>(Encoding.of("c" + format.toString().substring(1)), "the extension and " + why);
            } else if (name.info(ZoneOffset.UTC, overrides.sampleRateHz()).centerHz() != null) {
                notes.accept("its extension stands for real samples, though its name has a centre; if they are I and Q"
                        + " in turn, give --iq");
            }
        }
        return SampleLayout.toEnd(source, 0, encoding, RecordingInfo.NONE);
    }

    private static Sourced<Encoding> fromName(FileName name) throws BadRecordingException {
        Matcher sigdigger = SIGDIGGER.matcher(name.lowerCase());
        if (sigdigger.find()) {
            return new Sourced<>(
                    Encoding.of(SIGDIGGER_FORMATS.getOrDefault(sigdigger.group(1), "cf32_le")), "the name");
        }
        if (DEMODULATED.matcher(name.lowerCase()).find()) {
            throw new BadRecordingException("rtl_433 gives this name to samples that are already demodulated; use its"
                    + " IQ file, or give --format ri16_le (rf32_le for .f32) to track a tone in them");
        }
        Encoding encoding = name.lowerCase().endsWith("_fc.raw") ? Encoding.of("cf32_le") : of(name.extension());
        if (encoding == null) {
            throw new BadRecordingException("neither a header nor an extension tells the format of its samples; give"
                    + " --format, such as cu8 (rtl_sdr), ci8 (HackRF), ci16_le or cf32_le (GNU Radio)");
        }
        return new Sourced<>(encoding, "the extension");
    }

    /** Universal Radio Hacker's "complex" names count the bits of I and Q together; all others count one. */
    private static @Nullable Encoding of(String extension) {
        return switch (extension) {
            case "cs4" -> Encoding.cs4();
            case "cu8", "uc8", "complex16u", "data" -> Encoding.of("cu8");
            case "cs8", "sc8", "c8", "ci8", "complex16s" -> Encoding.of("ci8");
            case "cs12" -> Encoding.cs12();
            case "cs16", "sc16", "c16", "ci16", "complex32s" -> Encoding.of("ci16_le");
            case "cu16", "complex32u" -> Encoding.of("cu16_le");
            case "cs32", "sc32", "c32", "ci32" -> Encoding.of("ci32_le");
            case "cu32" -> Encoding.of("cu32_le");
            case "cs64" -> Encoding.cs64();
            case "cf32", "fc32", "cfile", "complex" -> Encoding.of("cf32_le");
            case "cf64", "fc64" -> Encoding.of("cf64_le");
            case "u8" -> Encoding.of("ru8");
            case "s8" -> Encoding.of("ri8");
            case "s16" -> Encoding.of("ri16_le");
            case "f32" -> Encoding.of("rf32_le");
            case "f64" -> Encoding.of("rf64_le");
            default -> null;
        };
    }
}
