package io.freqtrack.simulation;

import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Writes the true frequencies of simulated channels as CSV: ten rows a second for each signal that is on the air. */
public final class TruthTable {
    private static final String HEADER = "channel_number,signal,seconds,frequency_hz,cn0_db_hz,time\n";
    private static final int ROWS_PER_SECOND = 10;

    private final Path file;

    /** Makes the file at once, so that a bad path costs no simulation. It replaces only an earlier such table. */
    public TruthTable(Path file) throws IOException {
        if (Files.isRegularFile(file) && Files.size(file) > 0 && !beginsWithHeader(file)) {
            throw new UsageException(file + " is there and is no simulation's; remove it, or choose another --truth");
        }
        Files.writeString(file, "");
        this.file = file;
    }

    /** Covers what the channels have sent so far. */
    public void write(List<SimulatedChannel> channels) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(HEADER);
            for (int i = 0; i < channels.size(); i++) {
                for (TrueTrack track : channels.get(i).truth()) {
                    writeRows(out, i + 1, channels.get(i), track);
                }
            }
        }
    }

    private static void writeRows(Writer out, int number, SimulatedChannel channel, TrueTrack track)
            throws IOException {
        double cn0 = track.cn0DbHz();
        String cn0DbHz = Double.isFinite(cn0) ? Text.plain(Math.rint(cn0 * 100) / 100) : "";
        long stepNanos = 1_000_000_000 / ROWS_PER_SECOND;
        for (long nanos = 0; nanos < channel.nextNanos() - channel.startNanos(); nanos += stepNanos) {
            double hertz = track.frequencyHz(nanos / 1e9);
            if (!Double.isNaN(hertz)) {
                Instant time = Instant.EPOCH.plusNanos(channel.startNanos() + nanos);
                out.write(number + "," + track.name() + "," + Text.plain(nanos / 1e9) + "," + Text.plain(hertz) + ","
                        + cn0DbHz + "," + time + "\n");
            }
        }
    }

    private static boolean beginsWithHeader(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEADER.length()), StandardCharsets.US_ASCII).equals(HEADER);
        }
    }
}
