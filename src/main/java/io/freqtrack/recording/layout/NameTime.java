package io.freqtrack.recording.layout;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start that a program has written into a file's name, which is in lower case here. */
final class NameTime {
    /** 2024-03-01_10-15-00_48000SPS_437000000Hz, in UTC, with milliseconds by a setting. */
    static final Pattern SATDUMP = pattern("%Y-%m-%d_%H-%M-%S(?:-(?<millis>\\d{3}))?(?=_\\d+sps_\\d+hz)");

    private static final Pattern SATNOGS = pattern("%Y-%m-%dt%H-%M-%S");

    /** 20250301_101500 and 20250301T101500Z, SDR++'s 10-15-00_01-03-2025, and osmocom_fft's -t20250301101500. */
    private static final List<Pattern> OTHERS =
            List.of(pattern("%Y%m%d[_t]%H%M%S"), pattern("%H-%M-%S_%d-%m-%Y"), pattern("(?<=\\d-t)%Y%m%d%H%M%S"));

    private NameTime() {}

    static RecordingInfo start(String name, ZoneId localZone) {
        Matcher satdump = SATDUMP.matcher(name);
        if (satdump.find()) {
            String millis = satdump.group("millis");
            return info(satdump, millis == null ? 0 : Integer.parseInt(millis), null);
        }
        Matcher satnogs = SATNOGS.matcher(name);
        if (name.startsWith("satnogs_") && satnogs.find()) {
            return info(satnogs, 0, null);
        }
        for (Pattern pattern : OTHERS) {
            Matcher match = pattern.matcher(name);
            if (match.find()) {
                // gqrx writes UTC without a Z, and hackrf_transfer local time with one.
                boolean utc =
                        name.contains("gqrx_") || (name.startsWith("z", match.end()) && !name.contains("hackrf_"));
                return info(match, 0, utc ? null : localZone);
            }
        }
        return RecordingInfo.NONE;
    }

    /** The zone is null for UTC. */
    private static RecordingInfo info(Matcher match, int millis, @Nullable ZoneId localZone) {
        try {
            LocalDateTime time = LocalDateTime.of(
                    Integer.parseInt(match.group("year")),
                    Integer.parseInt(match.group("month")),
                    Integer.parseInt(match.group("day")),
                    Integer.parseInt(match.group("hour")),
                    Integer.parseInt(match.group("minute")),
                    Integer.parseInt(match.group("second")));
            if (time.getYear() < 1970 || time.getYear() > 2200) {
                return RecordingInfo.NONE;
            }
            Instant start =
                    time.atZone(localZone == null ? ZoneOffset.UTC : localZone).toInstant();
            String source = FileName.SOURCE + (localZone == null ? "" : ", taken as local time");
            return RecordingInfo.of(source, null, null, start.plusMillis(millis));
        } catch (DateTimeException e) {
            return RecordingInfo.NONE; // The digits only looked like a time.
        }
    }

    /** From a regular expression in which %Y, %m, %d, %H, %M and %S stand for the fields, as in strftime. */
    private static Pattern pattern(String form) {
        String fields = form.replace("%Y", "(?<year>\\d{4})")
                .replace("%m", "(?<month>\\d\\d)")
                .replace("%d", "(?<day>\\d\\d)")
                .replace("%H", "(?<hour>\\d\\d)")
                .replace("%M", "(?<minute>\\d\\d)")
                .replace("%S", "(?<second>\\d\\d)");
        return Pattern.compile("(?<!\\d)" + fields + "(?!\\d)");
    }
}
