package io.freqtrack.deploy;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import com.sun.net.httpserver.spi.HttpServerProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * Makes the JDK's HTTP server bind to loopback. Flink's Prometheus reporter uses that server, binds to every interface,
 * and has no setting for it; a test must not.
 */
public final class LoopbackHttpServers extends HttpServerProvider {
    private final HttpServerProvider standard;

    public LoopbackHttpServers() throws ReflectiveOperationException {
        standard = Class.forName("sun.net.httpserver.DefaultHttpServerProvider")
                .asSubclass(HttpServerProvider.class)
                .getConstructor()
                .newInstance();
    }

    @Override
    public HttpServer createHttpServer(InetSocketAddress address, int backlog) throws IOException {
        return standard.createHttpServer(onLoopback(address), backlog);
    }

    @Override
    public HttpsServer createHttpsServer(InetSocketAddress address, int backlog) throws IOException {
        return standard.createHttpsServer(onLoopback(address), backlog);
    }

    private static InetSocketAddress onLoopback(InetSocketAddress address) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), address.getPort());
    }
}
