package io.freqtrack.job.check;

import io.freqtrack.Text;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.CoreOptions;

/** Finds the keys under {@code flink:} that Flink would pass over. It has no list of its keys, so its jars are asked. */
final class FlinkKeys {
    /** A class in each jar that defines options. On a cluster, they are all in one. */
    private static final List<String> LANDMARKS = List.of(
            "org/apache/flink/configuration/CoreOptions.class",
            "org/apache/flink/runtime/minicluster/MiniCluster.class",
            "org/apache/flink/client/cli/ClientOptions.class",
            "org/apache/flink/state/rocksdb/RocksDBOptions.class",
            "org/apache/flink/connector/base/source/reader/SourceReaderOptions.class");

    private static final Pattern OPTION_CLASS =
            Pattern.compile("org/apache/flink/(?!shaded|table|kubernetes|yarn).*Options(Internal)?\\.class");

    /** Keys that the user coins, and those of plug-ins and resource managers, which only a cluster has. */
    private static final Pattern OPEN =
            Pattern.compile("(s3|s3a|presto|fs|gs|oss|hadoop|flink|kubernetes|yarn|table|python"
                    + "|job\\.autoscaler|containerized|external-resource|high-availability\\.kubernetes|dstl"
                    + "|(metrics|traces|events)\\.reporter|state\\.backend\\.forst|state\\.changelog|security\\.kerberos"
                    + "|security\\.delegation|jobmanager\\.failure-enrichers|pipeline\\.global-job-parameters"
                    + "|pipeline\\.jobvertex-parallelism-overrides)\\..*");

    private static final int MOST_TYPOS = 3;

    private FlinkKeys() {}

    static List<String> warnings(Collection<String> keys) {
        List<String> candidates =
                keys.stream().filter(key -> !OPEN.matcher(key).matches()).toList();
        Set<String> known = candidates.isEmpty() ? Set.of() : known();
        // Where Flink is not packed in jars, nothing can be told.
        if (!known.contains(CoreOptions.DEFAULT_PARALLELISM.key())) {
            return List.of();
        }
        return candidates.stream()
                .filter(key -> !known.contains(key))
                .map(key -> "Flink has no option " + Text.quoted(key) + ", so it is ignored unless a plug-in reads it"
                        + known.stream()
                                .filter(other -> Math.abs(other.length() - key.length()) <= MOST_TYPOS)
                                .min(Comparator.comparingInt(other -> editDistance(key, other)))
                                .filter(other -> editDistance(key, other) <= MOST_TYPOS)
                                .map(other -> "; did you mean " + other + "?")
                                .orElse("."))
                .toList();
    }

    /** The present keys, and the earlier ones that Flink still takes. */
    private static Set<String> known() {
        ClassLoader loader = FlinkKeys.class.getClassLoader();
        Set<String> keys = new TreeSet<>();
        Set<String> jarsRead = new TreeSet<>();
        try {
            for (String landmark : LANDMARKS) {
                URL url = loader.getResource(landmark);
                if (url != null && url.openConnection() instanceof JarURLConnection connection) {
                    connection.setUseCaches(false);
                    try (JarFile jar = connection.getJarFile()) {
                        if (jarsRead.add(jar.getName())) {
                            addKeys(jar, loader, keys);
                        }
                    }
                }
            }
        } catch (IOException e) {
            return Set.of();
        }
        return keys;
    }

    private static void addKeys(JarFile jar, ClassLoader loader, Set<String> keys) {
        for (JarEntry entry : Collections.list(jar.entries())) {
            if (OPTION_CLASS.matcher(entry.getName()).matches()) {
                addKeys(entry.getName().replace(".class", "").replace('/', '.'), loader, keys);
            }
        }
    }

    private static void addKeys(String className, ClassLoader loader, Set<String> keys) {
        try {
            for (Field field : Class.forName(className, false, loader).getFields()) {
                if (field.getType() == ConfigOption.class && Modifier.isStatic(field.getModifiers())) {
                    ConfigOption<?> option = (ConfigOption<?>) field.get(null);
                    keys.add(option.key());
                    option.fallbackKeys().forEach(fallback -> keys.add(fallback.getKey()));
                }
            }
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // It needs a library that is not here, so its options have no effect here either.
        }
    }

    /** Levenshtein's. */
    private static int editDistance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
