package io.freqtrack.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.freqtrack.FailureException;
import io.freqtrack.KafkaSettings.Registry;
import io.freqtrack.Text;
import io.freqtrack.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The few calls of a schema registry's REST API that freqtrack needs. They wait through an outage, however long, since
 * only the registry's own word that a schema is unknown may cost a record.
 *
 * <p>Confluent's client is not on Maven Central, and needs Confluent's own build of Kafka's client.
 */
public final class RegistryClient {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryClient.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int TIMEOUT_MILLIS = 5000;
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5000;
    private static final int MAX_ANSWER_BYTES = 8 << 20;
    private static final int SCHEMA_NOT_FOUND = 40403;

    private record Answer(int status, JsonNode body) {
        boolean gives(String field) {
            return status == HttpURLConnection.HTTP_OK && body.hasNonNull(field);
        }

        /** A status from a proxy in front of the registry comes without one. */
        int errorCode() {
            return body.path("error_code").asInt();
        }

        boolean forbids() {
            return status == HttpURLConnection.HTTP_FORBIDDEN;
        }

        boolean refusesSchema() {
            return status == 409 || status == 422 || (forbids() && errorCode() != 0);
        }
    }

    private final Registry registry;
    private volatile @Nullable String workingPath;

    public RegistryClient(Registry registry) {
        this.registry = registry;
    }

    /** Fails at once on a registry that is down or refuses the password: at the start, someone is there to be told. */
    public void checkReachable() {
        int status;
        try {
            status = call("/subjects", null).status();
        } catch (IOException e) {
            throw new FailureException(
                    "cannot reach the schema registry at " + this + " (" + Text.rootMessage(e)
                            + "); start it, or check kafka.registry.url",
                    e);
        }
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new UsageException("the schema registry at " + this
                    + " refused the user name or password; check kafka.registry.username and password");
        }
        // A user who may not list subjects may still read and write schemas.
        if (status != HttpURLConnection.HTTP_OK && status != HttpURLConnection.HTTP_FORBIDDEN) {
            throw new FailureException("the schema registry at " + this + " answers with HTTP status " + status
                    + "; check that it is up, and kafka.registry.url");
        }
    }

    /**
     * The schema's text, or nothing where the registry says that it has no such id. The subject lets a registry with
     * contexts or access rules find it.
     *
     * <p>Some registries deny an unknown id with status 403, just as they deny a user without the right to read. The
     * two are told apart by whether the registry gives another schema: one that it gave before, or the subject's own.
     */
    Optional<String> schema(int id, String subject) {
        Answer answer = askForSchema(pathOf(id, subject));
        if (answer.forbids()) {
            if (!givesAnotherSchema(subject)) {
                throw new FailureException("the schema registry at " + this + " denies schema " + id + " of " + subject
                        + " with HTTP status 403, and gives no other; let kafka.registry.username read that subject");
            }
            // The denial may have been a passing fault, which must not cost a record.
            answer = askForSchema(pathOf(id, subject));
        }
        if (answer.gives("schema")) {
            workingPath = pathOf(id, subject);
            return Optional.of(answer.body().get("schema").asText());
        }
        return Optional.empty();
    }

    /** Looks the schema up, which needs only the right to read, and registers it where it is new. */
    int idOf(String subject, Schema schema) {
        String request =
                JSON.createObjectNode().put("schema", schema.toString()).toString();
        String path = "/subjects/" + subject;
        Answer answer = insist(
                path,
                request,
                reply -> reply.gives("id")
                        || reply.refusesSchema()
                        || (reply.status() == 404 && reply.errorCode() != 0));
        if (!answer.gives("id")) {
            answer = insist(path + "/versions", request, reply -> reply.gives("id") || reply.refusesSchema());
        }
        if (!answer.gives("id")) {
            throw new UsageException("the schema registry at " + this + " refuses " + schema.getName() + " as "
                    + subject + " ("
                    + Text.shortened(answer.body().path("message").asText(), 200)
                    + "); register avro/" + schema.getName() + ".avsc there yourself, or use another topic");
        }
        return answer.body().get("id").asInt();
    }

    @Override
    public String toString() {
        return registry.url();
    }

    /** Whether the id that last worked still does, or else that of the subject's latest schema. */
    private boolean givesAnotherSchema(String subject) {
        String path = workingPath;
        if (path == null) {
            Answer latest = insist(
                    "/subjects/" + subject + "/versions/latest",
                    null,
                    reply -> reply.gives("id") || reply.forbids() || (reply.status() == 404 && reply.errorCode() != 0));
            if (!latest.gives("id")) {
                return false;
            }
            path = pathOf(latest.body().get("id").asInt(), subject);
        }
        return askForSchema(path).gives("schema");
    }

    private Answer askForSchema(String path) {
        return insist(
                path, null, reply -> reply.gives("schema") || reply.errorCode() == SCHEMA_NOT_FOUND || reply.forbids());
    }

    /** A topic's name has no character that a URL must escape. */
    private static String pathOf(int id, String subject) {
        return "/schemas/ids/" + id + "?subject=" + subject;
    }

    private Answer insist(String path, @Nullable String request, Predicate<Answer> isFinal) {
        for (long pauseMillis = FIRST_PAUSE_MILLIS; ; pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS)) {
            String trouble;
            try {
                Answer answer = call(path, request);
                if (isFinal.test(answer)) {
                    return answer;
                }
                trouble = "HTTP status " + answer.status();
            } catch (IOException e) {
                trouble = Text.rootMessage(e);
            }
            LOG.warn("Records wait for the schema registry at {}{}: {}", this, path, trouble);
            try {
                Thread.sleep(pauseMillis);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new FailureException("stopped while waiting for the schema registry at " + this, e);
            }
        }
    }

    /** Java 17's HttpClient cannot be closed, so its thread would outlive a job on a cluster. */
    private Answer call(String path, @Nullable String request) throws IOException {
        HttpURLConnection http =
                (HttpURLConnection) URI.create(registry.url() + path).toURL().openConnection();
        try {
            http.setConnectTimeout(TIMEOUT_MILLIS);
            http.setReadTimeout(TIMEOUT_MILLIS);
            // The password goes to the address in the job file alone.
            http.setInstanceFollowRedirects(false);
            http.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
            if (!registry.username().isEmpty()) {
                byte[] credentials = (registry.username() + ":" + registry.password()).getBytes(UTF_8);
                http.setRequestProperty(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
            }
            if (request != null) {
                http.setDoOutput(true);
                http.setRequestProperty("Content-Type", MEDIA_TYPE);
                try (OutputStream out = http.getOutputStream()) {
                    out.write(request.getBytes(UTF_8));
                }
            }
            int status = http.getResponseCode();
            try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
                return new Answer(status, json(in == null ? new byte[0] : in.readNBytes(MAX_ANSWER_BYTES)));
            }
        } finally {
            http.disconnect();
        }
    }

    private static JsonNode json(byte[] body) throws IOException {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException notFromARegistry) {
            return JSON.missingNode();
        }
    }
}
