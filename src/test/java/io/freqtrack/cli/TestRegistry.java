package io.freqtrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Ports;
import io.freqtrack.testing.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/**
 * A real schema registry, Apicurio's, which Maven unpacks. It stands behind a proxy that asks for a password and can
 * feign an outage, since the registry itself keeps its schemas in memory.
 */
final class TestRegistry implements AutoCloseable {
    static final String PASSWORD = "registry-s3cret";

    /** What a client meets in an outage, in turn; 0 is a dropped connection. */
    private static final List<Integer> OUTAGE_STATUSES = List.of(0, 503, 404, 401, 200);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final AtomicInteger turnedAway = new AtomicInteger();
    private final ChildProcess process;
    private final String api;
    private final HttpServer proxy;
    private final List<String> asked = new CopyOnWriteArrayList<>();
    private volatile boolean down;
    private volatile Predicate<String> forbidden = path -> false;

    TestRegistry() throws IOException {
        Path jar;
        try (Stream<Path> files = Files.list(Prerequisites.file(Path.of("target/schema-registry")))) {
            jar = files.filter(file -> file.toString().endsWith("-runner.jar"))
                    .findFirst()
                    .orElseThrow();
        }
        int port = Ports.free();
        api = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        process = ChildProcess.start(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-Dquarkus.oidc.tenant-enabled=false",
                "-jar",
                jar.toString()));
        process.awaitOut("Listening on");
        // The first call is slow, and should not count against a client's timeout.
        call("GET", "/subjects", new byte[0]);
        proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", this::relay);
        proxy.start();
    }

    /** The lines under a job file's {@code kafka}. */
    String jobLines() {
        return "framing: confluent\nregistry: {url: 'http://127.0.0.1:%d', username: bob, password: %s}"
                .formatted(proxy.getAddress().getPort(), PASSWORD);
    }

    void setDown(boolean isDown) {
        turnedAway.set(0);
        down = isDown;
    }

    /** Answers these paths with status 403, as Redpanda's registry does for an id that it does not know. */
    void forbid(Predicate<String> paths) {
        forbidden = paths;
    }

    /** The path and query of each request so far. */
    List<String> asked() {
        return asked;
    }

    boolean hasShownEveryKindOfOutage() {
        return turnedAway.get() > OUTAGE_STATUSES.size();
    }

    int register(String subject, Schema schema) throws IOException {
        byte[] request = JSON.writeValueAsBytes(Map.of("schema", schema.toString()));
        return JSON.readTree(call("POST", "/subjects/" + subject + "/versions", request)
                        .body())
                .required("id")
                .asInt();
    }

    Schema schema(int id) throws IOException {
        byte[] answer = call("GET", "/schemas/ids/" + id, new byte[0]).body();
        return new Schema.Parser()
                .parse(JSON.readTree(answer).required("schema").asText());
    }

    void requireCompatibility(String subject) throws IOException {
        call("PUT", "/config/" + subject, JSON.writeValueAsBytes(Map.of("compatibility", "BACKWARD")));
    }

    @Override
    public void close() {
        proxy.stop(0);
        process.close();
    }

    private void relay(HttpExchange exchange) throws IOException {
        try (exchange) {
            String login = "Basic " + Base64.getEncoder().encodeToString(("bob:" + PASSWORD).getBytes(UTF_8));
            byte[] request = exchange.getRequestBody().readAllBytes();
            byte[] page = "<html>Not now</html>".getBytes(UTF_8);
            asked.add(exchange.getRequestURI().toString());
            if (down) {
                int status = OUTAGE_STATUSES.get(turnedAway.getAndIncrement() % OUTAGE_STATUSES.size());
                if (status != 0) {
                    answer(exchange, status, page);
                }
            } else if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                answer(exchange, 401, page);
            } else if (forbidden.test(exchange.getRequestURI().getPath())) {
                answer(exchange, 403, JSON.writeValueAsBytes(Map.of("error_code", 403, "message", "Forbidden")));
            } else {
                HttpResponse<byte[]> response = call(
                        exchange.getRequestMethod(), exchange.getRequestURI().toString(), request);
                answer(exchange, response.statusCode(), response.body());
            }
        }
    }

    private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    private HttpResponse<byte[]> call(String method, String path, byte[] body) throws IOException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(api + path))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .build();
        try {
            return client.send(request, HttpResponse.BodyHandlers.ofByteArray());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }
}
