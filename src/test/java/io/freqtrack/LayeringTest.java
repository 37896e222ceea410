package io.freqtrack;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import io.freqtrack.testing.ProductClasses;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the arrows between the packages, and keeps the heavy libraries out of the lower ones. */
class LayeringTest {
    private static final String ROOT = "io.freqtrack";

    /** What each package may use besides itself and the root package. {@code cli} may use all. */
    private static final Map<String, List<String>> MAY_USE = Map.ofEntries(
            entry("avro", List.of()),
            entry("dsp", List.of()),
            entry("plot", List.of()),
            entry("channel", List.of("dsp")),
            entry("config", List.of("dsp", "channel")),
            entry("recording", List.of("dsp", "channel")),
            entry("simulation", List.of("dsp", "channel")),
            entry("paper", List.of("dsp", "channel", "plot", "simulation")),
            entry("wire", List.of("avro", "channel")),
            entry("kafka", List.of("channel", "wire")),
            entry("job", List.of("dsp", "channel", "config", "wire", "kafka")),
            entry("local", List.of("config", "job", "kafka")),
            entry("scan", List.of("dsp", "channel", "recording", "plot")),
            entry("stability", List.of("channel")),
            entry("watch", List.of("channel", "wire", "kafka", "stability")));

    private static final JavaClasses PRODUCT = ProductClasses.ALL;

    static Set<String> layers() {
        return MAY_USE.keySet();
    }

    @ParameterizedTest
    @MethodSource("layers")
    void aPackageUsesOnlyThoseBelowIt(String layer) {
        String[] forbidden = Stream.concat(layers().stream(), Stream.of("cli"))
                .filter(other -> !other.equals(layer) && !MAY_USE.get(layer).contains(other))
                .map(LayeringTest::tree)
                .toArray(String[]::new);

        noClasses()
                .that()
                .resideInAPackage(tree(layer))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .allowEmptyShould(true)
                .check(PRODUCT);
    }

    @Test
    void everyPackageHasItsPlace() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .filteredOn(name -> !name.equals(ROOT))
                .map(name -> name.substring(ROOT.length() + 1).replaceFirst("\\..*", ""))
                .allMatch(layer -> layer.equals("cli") || MAY_USE.containsKey(layer));
    }

    @Test
    void noPackageDependsOnItselfThroughOthers() {
        slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void everyPackageSaysItsJobAndIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .filteredOn(name -> !name.equals(ROOT) && !name.equals(ROOT + ".avro"))
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .content()
                        .startsWith("/**")
                        .contains("@NullMarked"));
    }

    @Test
    void theRootPackageUsesNoOther() {
        classes()
                .that()
                .resideInAPackage(ROOT)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(ROOT, "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void theSignalProcessingNeedsOnlyAMathsLibrary() {
        classes()
                .that()
                .resideInAnyPackage(tree("dsp"), tree("channel"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(ROOT + "..", "java..", "jdk.incubator.vector", "org.jspecify..", "org.hipparchus..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheJobAndWhatRunsItUseFlink() {
        noClasses()
                .that()
                .resideOutsideOfPackages(tree("job"), tree("local"), tree("cli"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.flink..")
                .check(PRODUCT);
    }

    private static String tree(String layer) {
        return ROOT + "." + layer + "..";
    }
}
