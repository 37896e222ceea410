package io.freqtrack.testing;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import io.freqtrack.Internal;
import java.nio.file.Files;
import java.nio.file.Path;

/** The product's classes without the tests', also where an IDE compiles both into one folder. */
public final class ProductClasses {
    public static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(location -> !isTest(location))
            .importUrl(Internal.class.getProtectionDomain().getCodeSource().getLocation());

    private ProductClasses() {}

    private static boolean isTest(Location classFile) {
        String source = classFile.asURI().toString().replaceFirst(".*/(io/freqtrack/[\\w/-]+).*", "$1.java");
        return Files.exists(Path.of("src/test/java", source));
    }
}
