package io.freqtrack.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** What Prometheus would read from some loopback ports: one line for each series. */
record Scrape(List<String> series) {
    static Scrape of(int... ports) throws IOException {
        List<String> series = new ArrayList<>();
        for (int port : ports) {
            URI address = URI.create("http://127.0.0.1:" + port + "/metrics");
            try (InputStream in = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
                new String(in.readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.startsWith("#"))
                        .forEach(series::add);
            }
        }
        return new Scrape(series);
    }

    /** The values of a metric's series whose labels hold the text. */
    List<Double> values(String metric, String labelText) {
        return series.stream()
                .filter(line -> line.startsWith(metric + "{") && line.contains(labelText))
                .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1)))
                .toList();
    }

    double sum(String metric) {
        return values(metric, "").stream().mapToDouble(Double::doubleValue).sum();
    }
}
