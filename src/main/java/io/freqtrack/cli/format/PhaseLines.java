package io.freqtrack.cli.format;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import io.freqtrack.channel.data.Reading;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One signal's time error in seconds at each window's edge, a number to a line, for Stable32, TimeLab and allantools. */
final class PhaseLines implements ReadingLines {
    /** A clock that steps by years must not fill the disk. */
    private static final long LONGEST_GAP_WINDOWS = 100_000;

    private final ShortestDecimal decimal = new ShortestDecimal();
    private @Nullable Reading last;
    private double referenceHz;
    private double lastStepSeconds;
    private double phaseSeconds;
    private long gaps;
    private long shortenedGaps;

    @Override
    public boolean append(Reading reading, StringBuilder text) {
        Double offsetHz = reading.counterOffsetHz();
        if (offsetHz == null) {
            return false;
        }
        long windowMillis = reading.endMillis() - reading.startMillis();
        if (last == null) {
            appendHeader(reading, reading.centerFrequencyHz() + offsetHz, text);
        } else if (windowMillis != last.endMillis() - last.startMillis()) {
            throw new UsageException("--as phase needs windows of one length, but that changes at "
                    + Instant.ofEpochMilli(reading.startMillis()) + "; use --as csv");
        }
        double stepSeconds =
                (reading.centerFrequencyHz() - referenceHz + offsetHz) / referenceHz * (windowMillis / 1e3);
        if (last != null && reading.startMillis() != last.endMillis()) {
            appendGap((reading.startMillis() - last.endMillis()) / windowMillis, stepSeconds, text);
        }
        phaseSeconds += stepSeconds;
        appendPhase(text);
        lastStepSeconds = stepSeconds;
        last = reading;
        return true;
    }

    @Override
    public List<String> warnings() {
        if (gaps == 0) {
            return List.of();
        }
        String shortened = shortenedGaps == 0
                ? ""
                : "; " + shortenedGaps + " went back in time or were too long to keep their length";
        return List.of(
                "the phase has " + gaps + (gaps == 1 ? " gap" : " gaps") + ", written as NaN" + shortened
                        + ". Its step over a gap is a guess, so terms that span one are too; 'freqtrack stability' leaves them out");
    }

    private void appendHeader(Reading first, double firstHz, StringBuilder text) {
        referenceHz = first.nominalHz() != null ? first.nominalHz() : firstHz;
        if (referenceHz == 0) {
            throw new UsageException(
                    "--as phase cannot tell time by a signal at 0 Hz; give its centre or nominal frequency");
        }
        text.append("# Phase of ")
                .append(Text.printable(first.channel()))
                .append(", in seconds\n")
                .append("# Reference: ")
                .append(decimal.text(referenceHz))
                .append(first.nominalHz() != null ? " Hz (nominal)\n" : " Hz (the first reading)\n")
                .append("# Bandwidth: ")
                .append(decimal.text(first.bandwidthHz()))
                .append(" Hz\n")
                .append("# Start: ")
                .append(Instant.ofEpochMilli(first.startMillis()))
                .append('\n')
                .append("# Tau: ")
                .append(decimal.text((first.endMillis() - first.startMillis()) / 1e3))
                .append(" s\n");
        appendPhase(text);
    }

    /** The cycles in a gap were not counted, so it is bridged at the mean of the frequencies on its two sides. */
    private void appendGap(long missingWindows, double nextStepSeconds, StringBuilder text) {
        boolean kept = missingWindows > 0 && missingWindows <= LONGEST_GAP_WINDOWS;
        int windows = kept ? (int) missingWindows : 1;
        gaps++;
        shortenedGaps += kept ? 0 : 1;
        phaseSeconds += windows * (lastStepSeconds + nextStepSeconds) / 2;
        text.append("NaN\n".repeat(windows));
    }

    /** Stable32 takes an exact zero for a gap. */
    private void appendPhase(StringBuilder text) {
        text.append(phaseSeconds == 0 ? "1e-99" : decimal.text(phaseSeconds)).append('\n');
    }
}
