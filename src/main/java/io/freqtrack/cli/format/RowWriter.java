package io.freqtrack.cli.format;

import org.jspecify.annotations.Nullable;

/** Writes a table field by field. Every row has the same kinds of field, in the header's order. */
public interface RowWriter {
    RowWriter number(double value);

    RowWriter optional(@Nullable Double value);

    /** The last number once more, which may cost less. */
    RowWriter sameNumber();

    RowWriter whole(long value);

    /** An array holds it as a double, so that NaN can stand for null. */
    RowWriter optionalWhole(@Nullable Long value);

    RowWriter flag(boolean value);

    /** A name that a user or a receiver chose. */
    RowWriter name(String value);

    /** An estimate's time. */
    RowWriter time(long epochNanos);

    /** A window's edge. */
    RowWriter edge(long epochMillis);

    void endRow();

    /** Hands on all rows so far. */
    void flush();
}
