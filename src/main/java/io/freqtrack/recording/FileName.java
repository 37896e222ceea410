package io.freqtrack.recording;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What receivers' programs write into a file's base name: the centre, the rate, the start, and whether it is IQ. */
record FileName(String lowerCase) {
    private static final String SOURCE = "the name";
    private static final double RTL_433_DEFAULT_RATE_HZ = 250_000;

    /** 20250301_101500 and 20250301T101500Z. */
    private static final Pattern TIME = Pattern.compile("(?<!\\d)(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)[_t]"
            + "(?<hour>\\d\\d)(?<minute>\\d\\d)(?<second>\\d\\d)(?<utc>z?)(?!\\d)");
    /** SDR++'s 10-15-00_01-03-2025. */
    private static final Pattern TIME_THEN_DATE = Pattern.compile("(?<!\\d)(?<hour>\\d\\d)-(?<minute>\\d\\d)-"
            + "(?<second>\\d\\d)_(?<day>\\d\\d)-(?<month>\\d\\d)-(?<year>\\d{4})(?<utc>z?)(?!\\d)");

    private static final Pattern GQRX = Pattern.compile("gqrx_\\d{8}_\\d{6}_(\\d+)_(\\d+)_fc");
    private static final Pattern KIWI = Pattern.compile("\\d{8}t\\d{6}z_(\\d+)_(.*_)?[a-z]+\\.wav$");
    /** Universal Radio Hacker's -433_92MHz-1MSps-1MHz: an underscore for the point, and a bandwidth last. */
    private static final Pattern URH = Pattern.compile("-(\\d+(?:_\\d+)?)([kmg]?)hz-(\\d+(?:_\\d+)?)([kmg]?)sps");
    /** rtl_433's 868.3M, 1024k, 7100kHz and 2Msps, and 2M4 for a rate. */
    private static final Pattern QUANTITY =
            Pattern.compile("(?<![a-z\\d])(?<!\\d\\.)(\\d+(?:\\.\\d+)?)(?:([kmg]?)(hz|sps)|([km])(\\d*))(?![a-z\\d])");

    private static final Pattern RTL_433_GRAB = Pattern.compile("^g\\d+_");
    private static final Pattern IQ = Pattern.compile("(?<![a-z])(iq|baseband)(?![a-z])|_rf\\.|^sdruno_.*\\dz_");
    private static final Pattern AUDIO = Pattern.compile(
            "^audio_|_af\\.|^sdruno_\\d{8}_\\d{6}_|^\\d{8}t\\d{6}z_.*_(am|am[nw]|cwn?|[lu]s[bn]|n[bn]fm)\\.");

    FileName {
        lowerCase = lowerCase.toLowerCase(Locale.ROOT);
    }

    /** Without the dot; empty where there is none. */
    String extension() {
        int dot = lowerCase.lastIndexOf('.');
        return dot < 0 ? "" : lowerCase.substring(dot + 1);
    }

    boolean saysIq() {
        return IQ.matcher(lowerCase).find();
    }

    boolean saysAudio() {
        return AUDIO.matcher(lowerCase).find();
    }

    /** @param localZone for the programs that write local time */
    RecordingInfo info(ZoneId localZone) {
        return frequencies().or(start(localZone));
    }

    private RecordingInfo frequencies() {
        Matcher gqrx = GQRX.matcher(lowerCase);
        if (gqrx.find()) {
            return RecordingInfo.of(SOURCE, hertz(gqrx.group(2), ""), hertz(gqrx.group(1), ""), null);
        }
        Matcher urh = URH.matcher(lowerCase);
        if (urh.find()) {
            return RecordingInfo.of(SOURCE, hertz(urh.group(3), urh.group(4)), hertz(urh.group(1), urh.group(2)), null);
        }
        Matcher kiwi = KIWI.matcher(lowerCase);
        return kiwi.find() ? RecordingInfo.of(SOURCE, null, hertz(kiwi.group(1), ""), null) : quantities();
    }

    /** The last of each kind counts. Without a unit, M is the centre and k the rate. */
    private RecordingInfo quantities() {
        Double rateHz = null;
        Double centerHz = null;
        boolean inRtl433Style = false;
        int bareMegas = 0;
        for (Matcher match = QUANTITY.matcher(lowerCase); match.find(); ) {
            String number = match.group(1);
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

    /** Scales in decimal, so that 868.825M is exact. */
    private static double hertz(String number, String prefix) {
        int exponent = prefix.isEmpty() ? 0 : 3 * ("kmg".indexOf(prefix) + 1);
        return new BigDecimal(number.replace('_', '.')).movePointRight(exponent).doubleValue();
    }

    private RecordingInfo start(ZoneId localZone) {
        Matcher match = TIME.matcher(lowerCase);
        if (!match.find()) {
            match = TIME_THEN_DATE.matcher(lowerCase);
            if (!match.find()) {
                return RecordingInfo.NONE;
            }
        }
        // gqrx writes UTC without a Z, and hackrf_transfer local time with one.
        boolean utc = lowerCase.contains("gqrx_") || (!match.group("utc").isEmpty() && !lowerCase.contains("hackrf_"));
        Instant start = instant(match, utc ? ZoneOffset.UTC : localZone);
        return RecordingInfo.of(utc ? SOURCE : SOURCE + ", taken as local time", null, null, start);
    }

    private static @Nullable Instant instant(Matcher match, ZoneId zone) {
        try {
            LocalDateTime time = LocalDateTime.of(
                    Integer.parseInt(match.group("year")),
                    Integer.parseInt(match.group("month")),
                    Integer.parseInt(match.group("day")),
                    Integer.parseInt(match.group("hour")),
                    Integer.parseInt(match.group("minute")),
                    Integer.parseInt(match.group("second")));
            return time.getYear() < 1970 || time.getYear() > 2200
                    ? null
                    : time.atZone(zone).toInstant();
        } catch (DateTimeException e) {
            return null; // The digits only looked like a time.
        }
    }
}
