package io.freqtrack.job;

import com.tngtech.archunit.core.domain.JavaModifier;
import io.freqtrack.channel.data.Block;
import io.freqtrack.config.JobConfig;
import io.freqtrack.testing.ProductClasses;
import io.freqtrack.testing.UndisturbedRun;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Tells which of the classes that save state a run has no object of. */
final class SavedClasses {
    private final Set<String> missing = new TreeSet<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    private SavedClasses() {}

    static Set<String> missingFrom(JobConfig config, List<Block> blocks) throws IllegalAccessException {
        SavedClasses classes = new SavedClasses();
        ProductClasses.saveMethods().stream()
                .filter(method -> !method.getModifiers().contains(JavaModifier.STATIC))
                .forEach(method -> classes.missing.add(method.getOwner().getName()));
        // The operator's wrapper of a channel, which every savepoint has.
        classes.missing.remove(ChannelState.class.getName());
        classes.visit(new UndisturbedRun(config).feed(blocks).channels());
        return classes.missing;
    }

    private void visit(Object object) throws IllegalAccessException {
        if (object == null || !seen.add(object)) {
            return;
        }
        if (object instanceof Object[] array) {
            visit(Arrays.asList(array));
        } else if (object instanceof Map<?, ?> map) {
            visit(map.values());
        } else if (object instanceof Iterable<?> parts) {
            for (Object part : parts) {
                visit(part);
            }
        }
        for (Class<?> type = object.getClass();
                type.getName().startsWith("io.freqtrack.");
                type = type.getSuperclass()) {
            missing.remove(type.getName());
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                    visit(field.get(object));
                }
            }
        }
    }
}
