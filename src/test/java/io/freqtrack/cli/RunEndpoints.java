package io.freqtrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads what a {@code run} serves, at the addresses that it printed. */
record RunEndpoints(ChildProcess run) {
    private static final String LISTEN = "0A";

    /** The values of the operators' metrics whose name begins so, and whose line holds the label. */
    DoubleStream metrics(String name, String label) {
        return scrape().lines()
                .filter(line -> line.startsWith("flink_taskmanager_job_task_operator_" + name) && line.contains(label))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)));
    }

    String scrape() {
        return get(address("Metrics: "));
    }

    String web(String path) {
        return get(address("web UI: ") + path);
    }

    /** The web UI's status for a method and path. By hand, since Java's clients do not let a caller set Host. */
    int status(String request, String... headers) throws IOException {
        URI ui = URI.create(address("web UI: "));
        try (Socket socket = new Socket(ui.getHost(), ui.getPort())) {
            String head = request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            String statusLine = new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8);
            return Integer.parseInt(statusLine.substring("HTTP/1.1 ".length()));
        }
    }

    /** The addresses on which the process listens, in the hexadecimal form of Linux's /proc. */
    List<String> listeningAddresses() throws IOException {
        Path process = Path.of("/proc", Long.toString(run.process().pid()));
        Prerequisites.require(Files.exists(process), "Linux's /proc");
        List<String> open;
        try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
            open = descriptors.map(RunEndpoints::target).toList();
        }
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(process.resolve("net/tcp"), process.resolve("net/tcp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = line.strip().split("[\\s:]+", -1);
                if (columns[5].equals(LISTEN) && open.contains("socket:[" + columns[13] + "]")) {
                    addresses.add(columns[1]);
                }
            }
        }
        return addresses;
    }

    private static String target(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }

    private String address(String label) {
        Matcher address =
                Pattern.compile(label + "(http://127\\.0\\.0\\.1:\\S+)").matcher(run.err());
        assertThat(address.find()).as(run.err()).isTrue();
        return address.group(1);
    }

    private static String get(String address) {
        try (InputStream in =
                URI.create(address).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
