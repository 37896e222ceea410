package io.freqtrack.local;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.blob.TransientBlobService;
import org.apache.flink.runtime.dispatcher.DispatcherGateway;
import org.apache.flink.runtime.dispatcher.DispatcherRestEndpoint;
import org.apache.flink.runtime.leaderelection.LeaderElection;
import org.apache.flink.runtime.resourcemanager.ResourceManagerGateway;
import org.apache.flink.runtime.rest.RestEndpointFactory;
import org.apache.flink.runtime.rest.handler.RestHandlerConfiguration;
import org.apache.flink.runtime.rest.handler.RestHandlerSpecification;
import org.apache.flink.runtime.rest.handler.legacy.metrics.MetricFetcher;
import org.apache.flink.runtime.rpc.FatalErrorHandler;
import org.apache.flink.runtime.webmonitor.WebMonitorEndpoint;
import org.apache.flink.runtime.webmonitor.retriever.LeaderGatewayRetriever;
import org.apache.flink.shaded.netty4.io.netty.channel.ChannelInboundHandler;
import org.jspecify.annotations.Nullable;

/**
 * Makes the REST endpoint of an embedded Flink. If it is wanted, each route stands behind a {@link RouteGuard}. If not,
 * it has no routes, and is closed once Flink has started, since Flink cannot start without listening.
 */
final class WebEndpoint implements RestEndpointFactory<DispatcherGateway> {
    private final boolean wanted;
    private @Nullable WebMonitorEndpoint<DispatcherGateway> endpoint;
    private @Nullable TransientBlobService blobServer;

    WebEndpoint(boolean wanted) {
        this.wanted = wanted;
    }

    @Override
    @SuppressWarnings("try") // Flink declares how its endpoint closes.
    public WebMonitorEndpoint<DispatcherGateway> createRestEndpoint(
            Configuration configuration,
            LeaderGatewayRetriever<DispatcherGateway> dispatcher,
            LeaderGatewayRetriever<ResourceManagerGateway> resourceManager,
            TransientBlobService blobs,
            ScheduledExecutorService executor,
            MetricFetcher metrics,
            LeaderElection election,
            FatalErrorHandler fatalErrors)
            throws Exception {
        RestHandlerConfiguration handlers = RestHandlerConfiguration.fromConfiguration(configuration);
        blobServer = blobs;
        endpoint =
                new DispatcherRestEndpoint(
                        dispatcher,
                        configuration,
                        handlers,
                        resourceManager,
                        blobs,
                        executor,
                        metrics,
                        election,
                        RestEndpointFactory.createExecutionGraphCache(handlers),
                        fatalErrors) {
                    @Override
                    protected List<Tuple2<RestHandlerSpecification, ChannelInboundHandler>> initializeHandlers(
                            CompletableFuture<String> address) {
                        List<Tuple2<RestHandlerSpecification, ChannelInboundHandler>> routes = new ArrayList<>();
                        if (wanted) {
                            super.initializeHandlers(address)
                                    .forEach(route -> routes.add(Tuple2.of(route.f0, new RouteGuard(route.f1))));
                        }
                        return routes;
                    }
                };
        return endpoint;
    }

    /** The BLOB server goes too. It carries only jars and the UI's log files, and takes uploads from anybody. */
    void closeUnlessWanted() throws ExecutionException, InterruptedException, IOException {
        if (!wanted) {
            Objects.requireNonNull(endpoint).closeAsync().get();
            Objects.requireNonNull(blobServer).close();
        }
    }
}
