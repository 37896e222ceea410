package io.freqtrack.watch.server;

import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.Callback;

/**
 * Sends responses without holding a thread, as Javalin's own way does for as long as a browser takes to read. Those
 * that wait share a budget of memory, and past it the connection that has waited longest is closed.
 */
final class Outbox {
    private static final int LEAST_COMPRESSED_BYTES = 1500;

    private final long budgetBytes;
    /** Oldest first. A connection has one response under way at a time. */
    private final Map<EndPoint, Integer> bytesByConnection = new LinkedHashMap<>();

    private long waitingBytes;

    Outbox(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    void send(Context request, String contentType, byte[] content) throws IOException {
        boolean compress = content.length >= LEAST_COMPRESSED_BYTES
                && String.valueOf(request.header("Accept-Encoding")).contains("gzip");
        byte[] body = compress ? gzip(content) : content;
        if (compress) {
            request.header("Content-Encoding", "gzip");
        }
        request.contentType(contentType).res().setContentLength(body.length);
        ServletContextRequest jetty = ServletContextRequest.getServletContextRequest(request.req());
        EndPoint connection = jetty.getConnectionMetaData().getConnection().getEndPoint();
        request.future(() -> {
            CompletableFuture<Boolean> over = new CompletableFuture<>();
            // A browser that has gone is no error.
            Callback whenOver = Callback.from(() -> {
                release(connection);
                over.complete(true);
            });
            admit(connection, body.length).forEach(EndPoint::close);
            jetty.getHttpOutput().sendContent(ByteBuffer.wrap(body), whenOver);
            return over;
        });
    }

    /** Gives the connections that must make room. */
    private synchronized List<EndPoint> admit(EndPoint connection, int bytes) {
        List<EndPoint> evicted = new ArrayList<>();
        waitingBytes += bytes;
        Iterator<Map.Entry<EndPoint, Integer>> oldestFirst =
                bytesByConnection.entrySet().iterator();
        while (waitingBytes > budgetBytes && oldestFirst.hasNext()) {
            Map.Entry<EndPoint, Integer> oldest = oldestFirst.next();
            evicted.add(oldest.getKey());
            waitingBytes -= oldest.getValue();
            oldestFirst.remove();
        }
        bytesByConnection.put(connection, bytes);
        return evicted;
    }

    private synchronized void release(EndPoint connection) {
        Integer bytes = bytesByConnection.remove(connection);
        waitingBytes -= bytes == null ? 0 : bytes;
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
