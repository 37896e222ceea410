package io.freqtrack.recording.layout;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What receivers' programs write into a file's base name: the centre, the rate, the start, and whether it is IQ. */
public record FileName(String lowerCase) {
    static final String SOURCE = "the name";

    private static final double RTL_433_DEFAULT_RATE_HZ = 250_000;
    /** People write 44kHz for 44 100, and 2MHz for 2 048 000. */
    private static final double ROUNDING_OF_A_RATE = 0.03;

    private static final String EXPONENT_FORM = "\\d\\.\\d{1,16}e[+-]\\d\\d";

    /** The names in which a program puts both numbers, in Hz. */
    private static final List<Pattern> RATE_AND_CENTER = List.of(
            Pattern.compile("gqrx_\\d{8}_\\d{6}_(?<center>\\d+)_(?<rate>\\d+)_fc"),
            Pattern.compile("sigdigger_(?:\\d{8}_\\d{6}z_)?(?<rate>\\d+)_(?<center>-?\\d+)_[a-z]+\\d+_iq"),
            // osmocom_fft
            Pattern.compile("-f(?<center>" + EXPONENT_FORM + ")-s(?<rate>" + EXPONENT_FORM + ")"));

    private static final Pattern KIWI = Pattern.compile("\\d{8}t\\d{6}z_(\\d+)_(.*_)?[a-z]+\\.(wav|flac)$");
    /** Universal Radio Hacker's -433_92MHz-1MSps-1MHz: an underscore for the point, and a bandwidth last. */
    private static final Pattern URH = Pattern.compile("-(\\d+(?:_\\d+)?)([kmg]?)hz-(\\d+(?:_\\d+)?)([kmg]?)sps");
    /** rtl_433's 868.3M, 1024k, 7100kHz and 2Msps, and 2M4 for a rate. */
    private static final Pattern QUANTITY =
            Pattern.compile("(?<![a-z\\d])(?<!\\d\\.)(\\d+(?:\\.\\d+)?)(?:([kmg]?)(hz|sps)|([km])(\\d*))(?![a-z\\d])");

    private static final Pattern RTL_433_GRAB = Pattern.compile("^g\\d+_");
    /** These programs write no number but the centre. */
    private static final Pattern CENTER_ONLY =
            Pattern.compile("^(sdrsharp|hdsdr|sdruno|hackrf)_\\d{8}_|^baseband_\\d+hz_\\d\\d-");

    private static final Pattern IQ =
            Pattern.compile("(?<![a-z])(iq|baseband)(?![a-z])|_rf\\.|^sdruno_.*\\dz_|" + NameTime.SATDUMP.pattern());
    private static final Pattern AUDIO = Pattern.compile(
            "^audio_|_af\\.|^sdruno_\\d{8}_\\d{6}_|^\\d{8}t\\d{6}z_.*_(am|am[nw]|cwn?|[lu]s[bn]|n[bn]fm)\\.");

    public FileName {
        lowerCase = lowerCase.toLowerCase(Locale.ROOT);
    }

    /** Without the dot; empty where there is none. */
    public String extension() {
        int dot = lowerCase.lastIndexOf('.');
        return dot < 0 ? "" : lowerCase.substring(dot + 1);
    }

    public boolean saysIq() {
        return IQ.matcher(lowerCase).find();
    }

    public boolean saysAudio() {
        return AUDIO.matcher(lowerCase).find();
    }

    /** All that it tells. The local zone is for the programs that write local time. */
    public RecordingInfo info(ZoneId localZone) {
        return info(localZone, null);
    }

    /** The same where a header or a flag tells the rate: a number in Hz that repeats it is then no centre. */
    public RecordingInfo info(ZoneId localZone, @Nullable Double knownRateHz) {
        return frequencies(knownRateHz).or(NameTime.start(lowerCase, localZone));
    }

    private RecordingInfo frequencies(@Nullable Double knownRateHz) {
        for (Pattern pattern : RATE_AND_CENTER) {
            Matcher both = pattern.matcher(lowerCase);
            if (both.find()) {
                return RecordingInfo.of(SOURCE, hertz(both.group("rate"), ""), hertz(both.group("center"), ""), null);
            }
        }
        Matcher urh = URH.matcher(lowerCase);
        if (urh.find()) {
            return RecordingInfo.of(SOURCE, hertz(urh.group(3), urh.group(4)), hertz(urh.group(1), urh.group(2)), null);
        }
        Matcher kiwi = KIWI.matcher(lowerCase);
        if (kiwi.find()) {
            return RecordingInfo.of(SOURCE, null, hertz(kiwi.group(1), ""), null);
        }
        RecordingInfo plain = quantities(null);
        Sourced<Double> ownRate = plain.sampleRateHz();
        boolean namesRate = ownRate != null && ownRate.source().equals(SOURCE);
        return namesRate || CENTER_ONLY.matcher(lowerCase).find() ? plain : quantities(knownRateHz);
    }

    /** The last of each kind counts. Without a unit, M is the centre and k the rate. */
    private RecordingInfo quantities(@Nullable Double knownRateHz) {
        Double rateHz = null;
        Double centerHz = null;
        boolean inRtl433Style = false;
        int bareMegas = 0;
        for (Matcher match = QUANTITY.matcher(lowerCase); match.find(); ) {
            String number = match.group(1);
            if (knownRateHz != null && repeats(number, match.group(match.group(2) != null ? 2 : 4), knownRateHz)) {
                continue;
            }
            if ("sps".equals(match.group(3))) {
                rateHz = hertz(number, match.group(2));
            } else if ("hz".equals(match.group(3))) {
                centerHz = hertz(number, match.group(2));
                inRtl433Style = RTL_433_GRAB.matcher(lowerCase).find();
            } else if (!match.group(5).isEmpty()) {
                rateHz = number.contains(".") ? rateHz : (Double) hertz(number + "." + match.group(5), match.group(4));
            } else if (match.group(4).equals("k")) {
                rateHz = hertz(number, "k");
            } else {
                centerHz = hertz(number, "m");
                inRtl433Style = true;
                bareMegas++;
            }
        }
        if (bareMegas > 1 && rateHz == null) {
            // As in 433.92M_2.4M, one of them is probably the rate, and nothing says which.
            return RecordingInfo.NONE;
        }
        RecordingInfo facts = RecordingInfo.of(SOURCE, rateHz, centerHz, null);
        return inRtl433Style
                ? facts.or(RecordingInfo.of("rtl_433's default", RTL_433_DEFAULT_RATE_HZ, null, null))
                : facts;
    }

    /** Whether a number is the rate, to the digits that it has. */
    private static boolean repeats(String number, String prefix, double rateHz) {
        double lastDigitHz = hertz(new BigDecimal(number).ulp().toPlainString(), prefix);
        return Math.abs(hertz(number, prefix) - rateHz) < Math.min(lastDigitHz, ROUNDING_OF_A_RATE * rateHz);
    }

    /** Scales in decimal, so that 868.825M is exact. */
    private static double hertz(String number, String prefix) {
        int exponent = prefix.isEmpty() ? 0 : 3 * ("kmg".indexOf(prefix) + 1);
        return new BigDecimal(number.replace('_', '.')).movePointRight(exponent).doubleValue();
    }
}
