package io.freqtrack.paper;

import io.freqtrack.dsp.Domain;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.Smoother;
import io.freqtrack.simulation.Scenario;
import java.util.List;
import java.util.Locale;

/** The rows of the report's tables, in HTML. */
final class ReportTables {
    private ReportTables() {}

    /** One of the paper's tables, with three columns for each of its own: the paper's number, ours, the difference. */
    static String comparison(Study study, int table) {
        StringBuilder html = new StringBuilder("<thead><tr><th rowspan=2>Smoother</th>");
        // The first row has every column.
        List<PublishedValue> columns = row(table, Smoother.REC);
        for (PublishedValue column : columns) {
            Cell cell = column.cell();
            String domain = cell.domain() == null ? "" : ", " + cell.domain();
            html.append("<th colspan=3>" + cell.quantity().heading + domain + "</th>");
        }
        html.append("</tr><tr>" + "<th class=paper>paper</th><th>ours</th><th>off by</th>".repeat(columns.size()));
        html.append("</tr></thead><tbody>\n");
        for (Smoother smoother : Smoother.values()) {
            html.append("<tr><th>" + smoother + "</th>");
            List<PublishedValue> row = row(table, smoother);
            row.forEach(printed -> html.append(cells(printed, study.measure(printed.cell()))));
            html.append("<td class=paper colspan=3></td>".repeat(columns.size() - row.size()) + "</tr>\n");
        }
        return html.append("</tbody>").toString();
    }

    /** The RMSE in the unwrapped domain, for every smoother in every run. */
    static String unwrapped(Study study) {
        StringBuilder html = new StringBuilder("<thead><tr><th>Smoother</th>");
        for (Scenario run : Scenario.values()) {
            html.append("<th>" + run + "</th>");
        }
        html.append("</tr></thead><tbody>\n");
        for (EstimatorSpec spec : Algorithms.in(Domain.UNWRAPPED)) {
            html.append("<tr><th>" + spec.smoother().smoother() + "</th>");
            for (Scenario run : Scenario.values()) {
                html.append("<td>" + number(study.rmseRadians(run, spec), Quantity.RMSE) + "</td>");
            }
            html.append("</tr>\n");
        }
        return html.append("</tbody>").toString();
    }

    private static List<PublishedValue> row(int table, Smoother smoother) {
        return PublishedValue.ALL.stream()
                .filter(printed ->
                        printed.cell().table() == table && printed.cell().smoother() == smoother)
                .toList();
    }

    private static String cells(PublishedValue printed, double measured) {
        Cell cell = printed.cell();
        String algorithm = cell.domain() == null ? "" : "<small>" + Algorithms.number(cell.estimator()) + "</small> ";
        // A share of a number that is itself within tolerance of zero would mean nothing.
        String difference = Math.abs(printed.value()) > printed.tolerance()
                ? String.format(Locale.ROOT, "%+.2f%%", 100 * (measured / printed.value() - 1))
                : String.format(Locale.ROOT, "%+.0e", measured - printed.value());
        return String.format(
                Locale.ROOT,
                "<td class=paper>%s%s</td><td>%s</td><td class=%s title=\"tolerance ±%.1e\">%s</td>",
                algorithm,
                number(printed.value(), cell.quantity()),
                number(measured, cell.quantity()),
                printed.accepts(measured) ? "within" : "miss",
                printed.tolerance(),
                difference);
    }

    /** To the digits that the paper prints. */
    private static String number(double value, Quantity quantity) {
        return String.format(Locale.ROOT, quantity == Quantity.DELAY ? "%.3f" : "%.3e", value);
    }
}
