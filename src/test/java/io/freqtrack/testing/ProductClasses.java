package io.freqtrack.testing;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import io.freqtrack.Internal;
import io.freqtrack.dsp.state.StateWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The product's classes without the tests', also where an IDE compiles both into one folder. */
public final class ProductClasses {
    public static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(location -> !isTest(location))
            .importUrl(Internal.class.getProtectionDomain().getCodeSource().getLocation());

    private ProductClasses() {}

    /** The methods that write stored state. */
    public static List<JavaMethod> saveMethods() {
        return ALL.stream()
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getName().startsWith("save")
                        && !method.getModifiers().contains(JavaModifier.ABSTRACT))
                .filter(method ->
                        method.getRawParameterTypes().stream().anyMatch(type -> type.isEquivalentTo(StateWriter.class)))
                .toList();
    }

    private static boolean isTest(Location classFile) {
        String source = classFile.asURI().toString().replaceFirst(".*/(io/freqtrack/[\\w/-]+).*", "$1.java");
        return Files.exists(Path.of("src/test/java", source));
    }
}
