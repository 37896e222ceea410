package io.freqtrack.local;

import java.util.UUID;
import java.util.function.Consumer;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.Property;

/**
 * Passes on the warnings and errors that one class logs. Flink tells nobody but its log why a checkpoint has failed, or
 * why a TaskManager has died.
 */
final class LogRelay extends AbstractAppender implements AutoCloseable {
    private final Logger logger;
    private final Consumer<LogEvent> listener;

    private LogRelay(Logger logger, Consumer<LogEvent> listener) {
        super("relay-" + UUID.randomUUID(), null, null, true, Property.EMPTY_ARRAY);
        this.logger = logger;
        this.listener = listener;
    }

    static LogRelay of(Class<?> source, Consumer<LogEvent> listener) {
        LogRelay relay = new LogRelay((Logger) LogManager.getLogger(source), listener);
        relay.start();
        relay.logger.addAppender(relay);
        if (!relay.logger.isWarnEnabled()) {
            Configurator.setLevel(relay.logger, Level.WARN);
        }
        return relay;
    }

    @Override
    public void append(LogEvent event) {
        if (event.getLevel().isMoreSpecificThan(Level.WARN)) {
            listener.accept(event);
        }
    }

    @Override
    public void close() {
        logger.removeAppender(this);
    }
}
