package io.freqtrack.watch.server;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.freqtrack.HostGuard;
import io.freqtrack.UsageException;
import io.freqtrack.watch.fleet.DeadLetterLog;
import io.freqtrack.watch.fleet.Fleet;
import io.freqtrack.watch.view.Views;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Serves the page and the two JSON views that it polls. */
public final class PageServer implements AutoCloseable {
    private static final String PAGE = "/io/freqtrack/watch/page/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Pattern ASSET = Pattern.compile("[A-Za-z-]+(?:\\.esm|\\.min)?\\.(html|css|js|svg)");
    private static final Map<String, String> CONTENT_TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "no-referrer",
            "Cache-Control", "no-store");
    /** Each can be making one response. None waits for a browser. */
    private static final int THREADS = 24;

    private static final long WAITING_BYTES = 32 << 20;

    private final ObjectMapper json = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    private final Outbox outbox = new Outbox(WAITING_BYTES);
    private final Fleet fleet;
    private final DeadLetterLog deadLetters;
    private final Supplier<Views.Source> source;
    private final HostGuard hosts;
    private final Javalin server;

    public PageServer(
            InetSocketAddress address,
            Collection<String> hostNames,
            Fleet fleet,
            DeadLetterLog deadLetters,
            Supplier<Views.Source> source) {
        this.fleet = fleet;
        this.deadLetters = deadLetters;
        this.source = source;
        this.hosts = new HostGuard(!address.getAddress().isLoopbackAddress(), hostNames);
        this.server = Javalin.create(this::configure);
        try {
            server.start(address.getAddress().getHostAddress(), address.getPort());
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new UsageException(
                    "cannot listen on " + address.getHostString() + ", port " + address.getPort() + " ("
                            + cause.getMessage() + "); choose another with --port (0 takes a free one) or --bind",
                    e);
        }
    }

    public int port() {
        return server.port();
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.jetty.threadPool = new QueuedThreadPool(THREADS, 4);
        config.routes.before(this::guard);
        Map<String, Handler> routes = Map.of(
                "/",
                request -> asset(request, "index.html"),
                "/assets/{name}",
                request -> asset(request, request.pathParam("name")),
                "/api/overview",
                this::overview,
                "/api/chart",
                this::chart);
        routes.forEach((path, handler) -> {
            config.routes.get(path, handler);
            config.routes.head(path, handler);
        });
        config.routes.exception(
                HttpResponseException.class,
                (refusal, request) -> request.status(refusal.getStatus())
                        .contentType("text/plain; charset=utf-8")
                        .result(refusal.getMessage() + "\n"));
    }

    private void guard(Context request) {
        HEADERS.forEach(request::header);
        if (!hosts.allows(request.header("Host"))) {
            throw new ForbiddenResponse(
                    "This host name is not allowed. Use localhost, or start freqtrack watch with --allow-host NAME.");
        }
        String method = request.req().getMethod();
        if (!method.equals("GET") && !method.equals("HEAD")) {
            request.header("Allow", "GET, HEAD");
            throw new HttpResponseException(HttpStatus.METHOD_NOT_ALLOWED.getCode(), "This server is read-only.");
        }
    }

    private void asset(Context request, String name) throws IOException {
        Matcher asset = ASSET.matcher(name);
        String folder = name.startsWith("uPlot") ? UPLOT : PAGE;
        try (InputStream content = asset.matches() ? PageServer.class.getResourceAsStream(folder + name) : null) {
            if (content == null) {
                throw new NotFoundResponse("There is no such file.");
            }
            outbox.send(request, CONTENT_TYPES.get(asset.group(1)) + "; charset=utf-8", content.readAllBytes());
        }
    }

    private void overview(Context request) throws IOException {
        Views.Table table = fleet.table(Queries.table(request), System.currentTimeMillis());
        send(request, new Views.Overview(source.get(), table, deadLetters.view()));
    }

    /** A channel that is not held is no error, since it may yet arrive: its chart is JSON's null. */
    private void chart(Context request) throws IOException {
        send(request, fleet.open(Queries.chart(request)));
    }

    private void send(Context request, @Nullable Object view) throws IOException {
        outbox.send(request, "application/json", json.writeValueAsBytes(view));
    }

    @Override
    public void close() {
        server.stop();
    }
}
