package io.freqtrack.local;

import io.freqtrack.HostGuard;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.runtime.rest.handler.router.RoutedRequest;
import org.apache.flink.runtime.rest.handler.util.HandlerUtils;
import org.apache.flink.runtime.rest.messages.ErrorResponseBody;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelHandler;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelHandlerContext;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInboundHandler;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInboundHandlerAdapter;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpRequest;
import org.apache.flink.shaded.netty4.io.netty.handler.codec.http.HttpResponseStatus;
import org.apache.flink.util.AutoCloseableAsync;

/** Keeps other web sites, open in the user's browser, away from one of Flink's REST routes. */
@ChannelHandler.Sharable
@SuppressWarnings("try") // Flink declares how a route closes.
final class RouteGuard extends ChannelInboundHandlerAdapter implements AutoCloseableAsync {
    private static final HostGuard HOSTS = new HostGuard(false, List.of());

    private final ChannelInboundHandler route;

    RouteGuard(ChannelInboundHandler route) {
        this.route = route;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
        if (!(message instanceof RoutedRequest<?> routed) || allows(routed.getRequest())) {
            route.channelRead(context, message);
            return;
        }
        var unused = HandlerUtils.sendErrorResponse(
                context,
                false,
                new ErrorResponseBody("Only requests to localhost are answered, and none from another site's page."),
                HttpResponseStatus.FORBIDDEN,
                Map.of());
        routed.release();
    }

    @Override
    public CompletableFuture<Void> closeAsync() {
        return route instanceof AutoCloseableAsync closeable
                ? closeable.closeAsync()
                : CompletableFuture.completedFuture(null);
    }

    private static boolean allows(HttpRequest request) {
        String host = request.headers().get("Host");
        String origin = request.headers().get("Origin");
        // Flink cancels a job on a GET, and the GET of an image or a link has no Origin. A link to the UI is harmless.
        String site = request.headers().get("Sec-Fetch-Site", "none");
        return HOSTS.allows(host)
                && (origin == null || origin.equalsIgnoreCase("http://" + host))
                && (site.equals("none")
                        || site.equals("same-origin")
                        || request.uri().equals("/"));
    }
}
