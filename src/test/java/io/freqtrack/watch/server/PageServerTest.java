package io.freqtrack.watch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.HostGuard;
import io.freqtrack.UsageException;
import io.freqtrack.watch.Records;
import io.freqtrack.watch.fleet.DeadLetterLog;
import io.freqtrack.watch.fleet.Fleet;
import io.freqtrack.watch.view.Views;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageServerTest {
    private static final Fleet FLEET = new Fleet(Fleet.Budget.DEFAULT);
    private static final String BIG_CHART = "/api/chart?channel=big&pixels=4000";
    private static PageServer server;

    @BeforeAll
    static void start() {
        server = serverOn(0);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static PageServer serverOn(int port) {
        return new PageServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                List.of("Radio.Example"),
                FLEET,
                new DeadLetterLog(),
                () -> new Views.Source("localhost:1", true, null, List.of(), 0, 0));
    }

    private static Socket connect() throws IOException {
        Socket socket = new Socket();
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port()));
        socket.setSoTimeout(20_000);
        return socket;
    }

    /** The JDK's client will not send a Host header of our choice. */
    private static Socket send(String methodAndPath, String host) throws IOException {
        Socket socket = connect();
        socket.getOutputStream()
                .write((methodAndPath + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }

    private static String request(String methodAndPath, String host) throws IOException {
        try (Socket socket = send(methodAndPath, host)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String get(String path) throws IOException {
        return request("GET " + path, "localhost");
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "LOCALHOST:9", "127.0.0.1:8090", "[::1]:8090", "radio.example:443"})
    void servesThePageUnderItsOwnNames(String host) throws IOException {
        assertThat(request("GET /", host))
                .startsWith("HTTP/1.1 200")
                .contains("Content-Security-Policy: default-src 'none'", "<title>freqtrack</title>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other.example", "localhost.other.example", "127.0.0.1.other.example:80", "192.0.2.1"})
    void refusesAForeignHostEverywhere(String host) throws IOException {
        for (String path : List.of("/", "/assets/main.js", "/api/overview", "/api/chart?channel=a")) {
            assertThat(request("GET " + path, host)).startsWith("HTTP/1.1 403").endsWith("--allow-host NAME.\n");
        }
    }

    @Test
    void beyondLoopbackAddressesPassButNamesDoNot() {
        HostGuard guard = new HostGuard(true, List.of());

        assertThat(List.of("192.0.2.1:8090", "[2001:db8::1]")).allMatch(guard::allows);
        assertThat(List.of("other.example", "192.0.2.1.other.example", "")).noneMatch(guard::allows);
        assertThat(guard.allows(null)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "POST /api/overview, 405",
        "DELETE /, 405",
        "HEAD /, 200",
        "GET /assets/uPlot.esm.js, 200",
        "GET /assets/uPlot.min.css, 200",
        "GET /assets/absent.js, 404",
        "GET /assets/Fleet.class, 404",
        "GET /api/overview?sort=colour, 400",
        "GET /api/overview?page=-5, 200",
        "GET /api/chart?channel=a&from=5, 400",
        "GET /api/chart?channel=a&from=5&to=4, 400",
        "GET /api/chart?channel=a&from=soon&to=4, 400",
        "GET /api/chart?channel=a&last=NaN, 400",
        "GET /api/chart?channel=a&low=5, 400",
        "GET /api/chart?channel=a&low=5&high=Infinity, 400",
        "GET /api/chart?channel=absent, 200"
    })
    void answersWithStatus(String methodAndPath, int status) throws IOException {
        assertThat(request(methodAndPath, "localhost")).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void theLongestNameOpensAndItsTimesStayExact() throws IOException {
        String name = "a+b%2F&/ " + "ü".repeat(507);
        FLEET.add(Records.track(name, "e", 0, 0.001, 0.002), 0);

        assertThat(get("/api/chart?channel=" + URLEncoder.encode(name, UTF_8)))
                .contains("\"fromNanos\":\"1800000000000000001\"", "\"offsetsHz\":[0.001,0.002]");
    }

    @Test
    void browsersThatDoNotReadHoldUpNobody() throws IOException {
        assertStalledBrowsersHoldUpNobody("/assets/uPlot.esm.js", 50);
    }

    @Test
    @Tag("soak")
    void browsersThatDoNotReadTheirChartsHoldUpNobody() throws IOException {
        addBigChannel();
        assertStalledBrowsersHoldUpNobody(BIG_CHART, 30);
    }

    /** Each asks for more than the kernel's buffers hold, and there are more of them than the server has threads. */
    private static void assertStalledBrowsersHoldUpNobody(String path, int requests) throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 60; i++) {
                Socket socket = connect();
                stalled.add(socket);
                socket.getOutputStream()
                        .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n")
                                .repeat(requests)
                                .getBytes(UTF_8));
                assertThat(socket.getInputStream().read()).isEqualTo('H');
            }
            FLEET.add(Records.window("newcomer", 0, 1.0), 0);

            assertThat(get("/api/overview?search=newc")).contains("\"name\":\"newcomer\"");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aLargeAnswerArrivesWholeWithOrWithoutCompression() throws IOException {
        addBigChannel();
        URLConnection zipped = URI.create("http://localhost:" + server.port() + BIG_CHART)
                .toURL()
                .openConnection();
        zipped.setRequestProperty("Accept-Encoding", "gzip, deflate");
        try (InputStream body = new GZIPInputStream(zipped.getInputStream())) {
            String json = new String(body.readAllBytes(), UTF_8);

            assertThat(json).hasSizeGreaterThan(500_000).endsWith("}");
            assertThat(get(BIG_CHART)).endsWith("\r\n\r\n" + json);
        }
    }

    private static void addBigChannel() {
        double[] offsetsHz = new SplittableRandom(1).doubles(8000).toArray();
        List.of("e", "f", "g").forEach(estimator -> FLEET.add(Records.track("big", estimator, 0, offsetsHz), 0));
    }

    @Test
    void aPortInUseIsNamedWithTheCure() {
        assertThatThrownBy(() -> serverOn(server.port()))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("port " + server.port(), "in use", "--port");
    }
}
