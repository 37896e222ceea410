package io.freqtrack.watch.server;

import io.freqtrack.channel.data.Limits;
import io.freqtrack.watch.fleet.ChartQuery;
import io.freqtrack.watch.fleet.TableQuery;
import io.freqtrack.watch.history.FrequencyRange;
import io.freqtrack.watch.history.TimeRange;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the parameters of the two views, and refuses bad ones with status 400. */
final class Queries {
    private static final int MOST_WIDTH = 4000;
    private static final int MOST_HEIGHT = 1024;

    private Queries() {}

    static TableQuery table(Context request) {
        return new TableQuery(
                parameter(request, "search", Function.identity(), ""),
                parameter(
                        request,
                        "sort",
                        column -> TableQuery.Column.valueOf(column.toUpperCase(Locale.ROOT)),
                        TableQuery.Column.NAME),
                "desc".equals(request.queryParam("order")),
                parameter(request, "page", Integer::valueOf, 1));
    }

    static ChartQuery chart(Context request) {
        TimeRange range = range(request);
        return new ChartQuery(
                parameter(request, "channel", Function.identity(), ""),
                range,
                range == null ? lastSeconds(request) : null,
                zoom(request),
                Math.max(1, Math.min(MOST_WIDTH, parameter(request, "pixels", Integer::valueOf, 1000))),
                Math.max(1, Math.min(MOST_HEIGHT, parameter(request, "height", Integer::valueOf, 400))));
    }

    private static @Nullable TimeRange range(Context request) {
        if (request.queryParam("from") == null) {
            return null;
        }
        long fromNanos = TimeRange.plus(parameter(request, "from", Long::valueOf, 0L), 0);
        long toNanos = TimeRange.plus(parameter(request, "to", Long::valueOf, Long.MIN_VALUE), 0);
        if (toNanos < fromNanos) {
            throw new BadRequestResponse("to must be given with from, and must not lie before it.");
        }
        return new TimeRange(fromNanos, toNanos);
    }

    private static @Nullable Double lastSeconds(Context request) {
        if (request.queryParam("last") == null) {
            return null;
        }
        double seconds = parameter(request, "last", Double::valueOf, 0.0);
        if (!(seconds > 0)) {
            throw new BadRequestResponse("last must be a positive number of seconds.");
        }
        return seconds;
    }

    private static @Nullable FrequencyRange zoom(Context request) {
        if (request.queryParam("low") == null && request.queryParam("high") == null) {
            return null;
        }
        double lowHz = parameter(request, "low", Double::valueOf, Double.NaN);
        double highHz = parameter(request, "high", Double::valueOf, Double.NaN);
        if (!(-Limits.MAX_FREQUENCY_HZ <= lowHz && lowHz < highHz && highHz <= Limits.MAX_FREQUENCY_HZ)) {
            throw new BadRequestResponse("low and high must both be frequencies in Hz, and low the lower.");
        }
        return new FrequencyRange(lowHz, highHz);
    }

    private static <T> T parameter(Context request, String name, Function<String, T> parse, T otherwise) {
        String text = request.queryParam(name);
        try {
            return text == null ? otherwise : parse.apply(text);
        } catch (IllegalArgumentException e) {
            throw new BadRequestResponse("The value of " + name + " cannot be read.");
        }
    }
}
