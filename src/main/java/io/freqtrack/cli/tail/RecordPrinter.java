package io.freqtrack.cli.tail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.freqtrack.Text;
import io.freqtrack.channel.data.Origin;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Spectrum;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.console.Console;
import io.freqtrack.cli.format.JsonLines;
import io.freqtrack.cli.format.ReadingWriter;
import io.freqtrack.cli.options.Names;
import io.freqtrack.wire.DeadLetter;
import io.freqtrack.wire.OutputListener;
import java.time.Duration;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints the wanted records as JSON lines, or hands the wanted readings to the writer of another format. */
public final class RecordPrinter implements OutputListener, AutoCloseable {
    private static final int MAX_COMPLAINTS = 10;

    private final JsonLines lines = new JsonLines();
    private final Console console;
    private final ChannelOptions channels;
    private final @Nullable ReadingWriter readings;
    /** The first few channels that were not wanted, until one is. */
    private final Set<String> passedOver = new TreeSet<>();

    private boolean sawWanted;
    private boolean toldOfSignals;
    private long printedNanos = System.nanoTime();
    private boolean unflushed = true;
    private long skipped;

    /** @param readings null for JSON lines */
    public RecordPrinter(Console console, ChannelOptions channels, @Nullable ReadingWriter readings) {
        this.console = console;
        this.channels = channels;
        this.readings = readings;
    }

    @Override
    public void track(Track track) {
        print(track.channel(), () -> lines.of(track));
    }

    @Override
    public void window(Window window) {
        print(window.channel(), () -> lines.of(window));
    }

    @Override
    public void reading(Reading reading) {
        if (readings == null) {
            print(reading.channel(), () -> lines.of(reading));
        } else if (wants(reading.channel())) {
            readings.write(reading);
            unflushed = true;
            printedNanos = System.nanoTime();
        }
    }

    @Override
    public void spectrum(Spectrum spectrum) {
        print(spectrum.channel(), () -> lines.of(spectrum));
    }

    @Override
    public void deadLetter(DeadLetter letter) {
        print(letter.channel(), () -> lines.of(letter));
    }

    @Override
    public void undecodable(Origin origin, String message) {
        if (++skipped <= MAX_COMPLAINTS) {
            console.message("Skipped offset " + origin.offset() + " of " + origin.topic() + ", partition "
                    + origin.partition() + ": " + message);
        }
    }

    /** How long nothing has been printed. */
    public Duration idle() {
        return Duration.ofNanos(System.nanoTime() - printedNanos);
    }

    public void flush() {
        if (readings != null && unflushed) {
            readings.flush();
            unflushed = false;
        }
    }

    /** Ends the output in good order, also after a failure, and tells what was left out. */
    @Override
    public void close() {
        if (readings != null) {
            readings.finish().forEach(warning -> console.message("warning: " + warning));
        }
        if (!sawWanted && !passedOver.isEmpty()) {
            console.message("No record was of such a channel. There were those of " + Names.listed(passedOver) + ".");
        }
        if (skipped > MAX_COMPLAINTS) {
            console.message("Skipped " + skipped + " records in all.");
        }
    }

    private boolean wants(@Nullable String channel) {
        boolean wanted = channels.wants(channel);
        sawWanted |= wanted;
        if (!sawWanted && channel != null) {
            Names.remember(passedOver, channel);
            if (!toldOfSignals && channels.namesOnlyTheInputOf(channel)) {
                toldOfSignals = true;
                console.message("--channel leaves out an input's signals, such as " + Text.quoted(channel)
                        + "; --signals-of shows them.");
            }
        }
        return wanted;
    }

    private void print(@Nullable String channel, Supplier<String> json) {
        if (wants(channel)) {
            // One write a line: the stream's own encoder would make one every 8 KiB.
            console.out().writeBytes((json.get() + "\n").getBytes(UTF_8));
            printedNanos = System.nanoTime();
        }
    }
}
