package io.freqtrack.cli.design;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.freqtrack.cli.design.DesignSheet.Fact;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints design sheets, for people or for programs. */
public final class DesignText {
    private static final int MOST_COEFFICIENTS_SHOWN = 64;
    private static final MathContext DIGITS = new MathContext(6);

    private DesignText() {}

    /** A column for each smoother. One alone also shows its coefficients. */
    public static String table(List<DesignSheet> sheets, boolean one) {
        List<List<Fact>> columns = sheets.stream().map(DesignSheet::facts).toList();
        StringBuilder text = new StringBuilder();
        for (String label : labels(columns)) {
            text.append(String.format(Locale.ROOT, "%-25s", label));
            for (List<Fact> column : columns) {
                String value = column.stream()
                        .filter(fact -> fact.label().equals(label))
                        .map(fact -> fact.value() instanceof Double real
                                ? number(real)
                                : fact.value().toString())
                        .collect(Collectors.joining());
                text.append(String.format(Locale.ROOT, " %12s", value));
            }
            text.append('\n');
        }
        if (one) {
            text.append("\ncoefficients\n");
            sheets.get(0)
                    .coefficients()
                    .forEach((name, values) -> text.append("  " + name + ": " + list(values) + "\n"));
        }
        return text.toString().replaceAll(" +\n", "\n");
    }

    /** A number that cannot be told is null. */
    public static String json(List<DesignSheet> sheets, boolean one) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            if (!one) {
                out.writeStartArray();
            }
            for (DesignSheet sheet : sheets) {
                write(sheet, out);
            }
            if (!one) {
                out.writeEndArray();
            }
        }
        return text + "\n";
    }

    /** To six digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (value != 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e10)) {
            return String.format(Locale.ROOT, "%.5e", value);
        }
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }

    private static void write(DesignSheet sheet, JsonGenerator out) throws IOException {
        out.writeStartObject();
        for (Fact fact : sheet.facts()) {
            out.writeObjectField(fact.key(), fact.value() instanceof Double real && real.isNaN() ? null : fact.value());
        }
        out.writeObjectFieldStart("coefficients");
        for (Map.Entry<String, double[]> entry : sheet.coefficients().entrySet()) {
            out.writeFieldName(entry.getKey());
            out.writeArray(entry.getValue(), 0, entry.getValue().length);
        }
        out.writeEndObject();
        out.writeEndObject();
    }

    /** The labels of all columns. One that only some have goes before the label that follows it there. */
    private static List<String> labels(List<List<Fact>> columns) {
        List<String> labels = new ArrayList<>();
        for (List<Fact> column : columns) {
            int place = labels.size();
            for (int i = column.size() - 1; i >= 0; i--) {
                String label = column.get(i).label();
                if (!labels.contains(label)) {
                    labels.add(place, label);
                }
                place = labels.indexOf(label);
            }
        }
        return labels;
    }

    /** At full precision: a pole near 1 needs it. */
    private static String list(double[] values) {
        if (values.length > MOST_COEFFICIENTS_SHOWN) {
            return values.length + " values; --json prints them";
        }
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }
}
