package io.freqtrack.wire;

import io.freqtrack.KafkaSettings;
import org.apache.kafka.common.header.Headers;

/** How a record on Kafka says which schema it was written with. */
interface Framing {
    static Framing of(KafkaSettings settings) {
        KafkaSettings.Registry registry = settings.registry();
        return registry == null ? new PlainFraming() : new ConfluentFraming(settings, new RegistryClient(registry));
    }

    /** What goes before the Avro data of a record that we write. Callers do not change it. */
    byte[] prefix(RecordType type);

    /** Where the Avro data begins in a record's value. */
    int prefixLength();

    WriterFields layout(RecordType type, byte[] value, Headers headers) throws BadRecord;
}
