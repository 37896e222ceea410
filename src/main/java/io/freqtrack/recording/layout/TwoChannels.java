package io.freqtrack.recording.layout;

import io.freqtrack.channel.data.SampleFormat;
import io.freqtrack.recording.source.BadRecordingException;
import io.freqtrack.recording.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an audio file's two channels are I and Q, or stereo. Where nothing says, the samples are asked: I and
 * Q have the same power and are uncorrelated, whereas stereo often has one sound in both channels, or in one alone.
 */
public final class TwoChannels {
    private static final int PLACES = 16;
    private static final int PLACE_FRAMES = 4096;
    /** All that is looked at in a pipe lies in the part that it keeps, and comes soon. */
    private static final int PIPE_BYTES = 1 << 15;

    private static final double PIPE_SECONDS = 0.5;
    private static final double ALIKE_CORRELATION = 0.95;
    /** 30 dB. */
    private static final double SILENT_POWER = 1e-3;
    /** A carrier near 0 Hz draws a short arc in the time looked at, which is nearly a line. Sound swings to and fro. */
    private static final int LEAST_SWINGS = 6;

    /** Lays the file out as pairs of I and Q, or as real channels. */
    @FunctionalInterface
    public interface Layouts {
        SampleLayout of(boolean iq) throws IOException;
    }

    private final double[] power = new double[2];
    private final int[] mostSwings = new int[2];
    private double product;

    private TwoChannels() {}

    /** Lays a file out. Its header says IQ where it has a chunk that only receivers' programs write. */
    public static SampleLayout choose(
            int channels,
            boolean headerSaysIq,
            FileName name,
            Overrides overrides,
            Consumer<String> notes,
            Layouts layouts)
            throws IOException {
        if (overrides.iq()) {
            if (channels % 2 != 0) {
                throw new BadRecordingException("--iq needs two channels, and it has " + channels + "; leave --iq out");
            }
            return layouts.of(true);
        }
        if (channels != 2 || overrides.fileChannel() != null || name.saysAudio()) {
            return layouts.of(false);
        }
        SampleLayout iq = layouts.of(true);
        if (headerSaysIq || name.saysIq()) {
            return iq;
        }
        TwoChannels seen = new TwoChannels();
        seen.survey(iq);
        int louder = seen.power[1] > 2 * seen.power[0] ? 1 : 0;
        String likeness = seen.likeness(louder);
        if (likeness == null) {
            notes.accept("its two channels are taken as I and Q, though nothing in it says so;"
                    + " for stereo audio give --file-channel 0 (left) or 1 (right)");
            return iq;
        }
        notes.accept(likeness + ", so this is stereo audio and not I and Q; reading channel " + louder
                + " (--file-channel chooses, and --iq takes the two as I and Q all the same)");
        return layouts.of(false).choosing(louder);
    }

    /** Why the channels are audio; null where they may be I and Q. */
    private @Nullable String likeness(int louder) {
        if (mostSwings[louder] < LEAST_SWINGS) {
            return null;
        }
        if (power[1 - louder] < SILENT_POWER * power[louder]) {
            return "one of its two channels is silent";
        }
        return Math.abs(product) > ALIKE_CORRELATION * Math.sqrt(power[0] * power[1])
                ? "its two channels are alike"
                : null;
    }

    /** Looks all over a file where that is cheap, and else at its start. */
    private void survey(SampleLayout iq) throws IOException {
        Span span = iq.spans().open().next();
        Source source = iq.source();
        if (span == null || (source.isPipe() && span.offset() > PIPE_BYTES)) {
            return;
        }
        long frames = span.length() / iq.frameBytes();
        if (source.isPipe()) {
            Sourced<Double> rate = iq.header().sampleRateHz();
            double prompt = rate == null ? PLACE_FRAMES : PIPE_SECONDS * rate.value();
            add(iq, span.offset(), (int) Math.min(Math.min(frames, PIPE_BYTES / iq.frameBytes()), (long) prompt));
            return;
        }
        long step = source.access() == Source.Access.SEEK ? Math.max(frames / PLACES, PLACE_FRAMES) : 8 * PLACE_FRAMES;
        for (long first = 0; first < Math.min(frames, PLACES * step); first += step) {
            add(iq, span.offset() + first * iq.frameBytes(), (int) Math.min(frames - first, PLACE_FRAMES));
        }
    }

    private void add(SampleLayout iq, long offset, int wanted) throws IOException {
        ByteBuffer stored = iq.source().peek(offset, wanted * iq.frameBytes());
        int frames = stored.limit() / iq.frameBytes();
        Encoding encoding = iq.encoding().value();
        SampleFormat format = encoding.format();
        byte[] samples = new byte[frames * format.bytesPerSample()];
        encoding.extract(stored, 0, iq.frameBytes(), frames, samples);
        double[][] channels = new double[2][frames];
        format.unpack(samples, 0, frames, channels[0], channels[1]);
        for (int channel = 0; channel < 2; channel++) {
            double own = removeMean(channels[channel]);
            power[channel] += own;
            mostSwings[channel] = Math.max(mostSwings[channel], swings(channels[channel], Math.sqrt(own / frames)));
        }
        for (int i = 0; i < frames; i++) {
            product += channels[0][i] * channels[1][i];
        }
    }

    /** Returns the sum of the squares that are left. */
    private static double removeMean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] -= sum / values.length;
            squares += values[i] * values[i];
        }
        return squares;
    }

    /** How often the values go from one side of plus or minus a level to the other. */
    private static int swings(double[] values, double level) {
        int swings = 0;
        double side = 0;
        for (double value : values) {
            if (Math.abs(value) > level && Math.signum(value) != side) {
                side = Math.signum(value);
                swings++;
            }
        }
        return swings;
    }
}
