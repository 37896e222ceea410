package io.freqtrack.cli.format;

import io.freqtrack.channel.data.Reading;
import java.util.List;

/** A row for each reading. */
final class ReadingTable implements ReadingWriter {
    static final String HEADER =
            "channel,estimator,window_start,window_end,stream_id,center_hz,nominal_hz,bandwidth_hz,coverage,"
                    + "blind_rmse_hz,counter_hz,counter_offset_hz,fit_hz,fit_offset_hz,fit_error_hz,"
                    + "drift_hz_per_s,drift_error_hz_per_s,level_db,cn0_db_hz";

    private final RowWriter rows;

    ReadingTable(RowWriter rows) {
        this.rows = rows;
    }

    @Override
    public void write(Reading reading) {
        rows.name(reading.channel())
                .name(reading.estimator())
                .edge(reading.startMillis())
                .edge(reading.endMillis())
                .whole(reading.streamId())
                .number(reading.centerFrequencyHz())
                .optional(reading.nominalHz())
                .number(reading.bandwidthHz())
                .number(reading.coverage())
                .optional(reading.blindRmseHz())
                .optional(reading.counterHz())
                .optional(reading.counterOffsetHz())
                .optional(reading.fitHz())
                .optional(reading.fitOffsetHz())
                .optional(reading.fitErrorHz())
                .optional(reading.driftHzPerSecond())
                .optional(reading.driftErrorHzPerSecond())
                .optional(reading.levelDb())
                .optional(reading.cn0DbHz())
                .endRow();
    }

    @Override
    public void flush() {
        rows.flush();
    }

    @Override
    public List<String> finish() {
        flush();
        return List.of();
    }
}
