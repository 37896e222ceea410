package io.freqtrack.cli.estimate;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.cli.format.CsvWriter;
import io.freqtrack.cli.options.FrontEndOptions;
import java.io.PrintStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what a channel says into the CSV of {@code estimate}: a row for each estimate, or for each window. */
public final class EstimateOutput implements ChannelOutput {
    private static final String TRACK_HEADER = "sample,seconds,offset_hz,frequency_hz,settled";
    private static final String WINDOW_HEADER =
            "window_start,window_end,seconds,count,mean_hz,std_dev_hz,min_hz,max_hz,"
                    + "rmse_hz,bias_hz,snr_db,expected_rmse_hz,missing_samples";

    private final CsvWriter csv;
    private final boolean windows;
    private final double sampleRateHz;
    private final long startNanos;
    private final @Nullable TrackPlot plot;
    private long estimates;
    private long unsettled;
    private long windowsWithSnr;
    private long gaps;
    private long missingSamples;

    /** @param startNanos the first sample's time */
    public EstimateOutput(
            PrintStream out, boolean windows, double sampleRateHz, long startNanos, @Nullable TrackPlot plot) {
        csv = new CsvWriter(out, windows ? WINDOW_HEADER : TRACK_HEADER);
        this.windows = windows;
        this.sampleRateHz = sampleRateHz;
        this.startNanos = startNanos;
        this.plot = plot;
    }

    /** The input position that an estimate describes. */
    static double position(Track track, int estimate) {
        return track.firstSample() + (double) (estimate * track.sampleStep());
    }

    @Override
    public void track(Track track) {
        estimates += track.count();
        unsettled += track.unsettled();
        if (plot != null) {
            plot.add(track);
        }
        if (!windows) {
            for (int i = 0; i < track.count(); i++) {
                row(track, i);
            }
        }
    }

    private void row(Track track, int estimate) {
        double sample = position(track, estimate);
        double offsetHz = track.offsetsHz()[estimate];
        csv.number(sample).number(sample / sampleRateHz).number(offsetHz);
        if (track.centerFrequencyHz() == 0) {
            csv.sameNumber();
        } else {
            csv.number(track.centerFrequencyHz() + offsetHz);
        }
        csv.flag(estimate >= track.unsettled()).endRow();
    }

    @Override
    public void window(Window window) {
        windowsWithSnr += window.snrDb() == null ? 0 : 1;
        csv.text(Instant.ofEpochMilli(window.startMillis()).toString())
                .text(Instant.ofEpochMilli(window.endMillis()).toString())
                .number((double) (window.startMillis() * 1_000_000 - startNanos) / 1e9)
                .text(Long.toString(window.count()))
                .number(window.meanHz())
                .number(window.stdDevHz())
                .number(window.minHz())
                .number(window.maxHz())
                .optional(window.rmseHz())
                .optional(window.biasHz())
                .optional(window.snrDb())
                .optional(window.expectedRmseHz())
                .text(Long.toString(window.missingSamples()))
                .endRow();
    }

    @Override
    public void rejected(Block block, Rejection rejection) {
        throw FrontEndOptions.refusal(rejection.message());
    }

    @Override
    public void gap() {
        gaps++;
    }

    @Override
    public void missing(long samples) {
        missingSamples += samples;
    }

    public void flush() {
        csv.flush();
    }

    /** What the rows do not show by themselves. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (missingSamples > 0) {
            warnings.add(
                    missingSamples + " samples were lost or not finite, in " + gaps + (gaps == 1 ? " gap" : " gaps"));
        }
        if (estimates == 0) {
            warnings.add("no signal, so no estimates: the samples are too few, silent or under the squelch, or"
                    + " --tune auto found no steady carrier");
        } else if (unsettled == estimates) {
            warnings.add("no estimate settled: the signal is too short for this --length, --every and --decimate");
        } else if (windows && windowsWithSnr == 0) {
            warnings.add("no window has an SNR, which takes 64 samples or more of one signal of steady magnitude in"
                    + " white noise; try a narrower band or another --window");
        }
        return warnings;
    }
}
