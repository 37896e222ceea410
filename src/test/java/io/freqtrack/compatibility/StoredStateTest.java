package io.freqtrack.compatibility;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaMethod;
import io.freqtrack.testing.ProductClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Rules for the code whose state is stored, and must go on with the same bits on another machine. */
class StoredStateTest {
    private static final Set<String> DIFFER_BY_MACHINE = Set.of(
            "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "expm1", "log",
            "log10", "log1p", "pow", "hypot", "cbrt", "fma");

    private static final List<JavaMethod> SAVES = ProductClasses.saveMethods();

    @Test
    void theFormatsPageDrawsEveryClassThatSaves() throws IOException {
        String page = Files.readString(Path.of("docs/state-format.md"));

        assertThat(SAVES.stream().map(method -> method.getOwner().getSimpleName()))
                .contains("ChannelState", "RunningSumFir")
                .filteredOn(name ->
                        !Pattern.compile("\\b" + name + "\\b").matcher(page).find())
                .isEmpty();
    }

    /** The heap backend saves one channel on two threads at once, when it copies it during a checkpoint. */
    @Test
    void savingSetsNoField() {
        assertThat(SAVES).filteredOn(StoredStateTest::setsAField).isEmpty();
    }

    @Test
    void noFunctionIsUsedWhoseBitsDependOnTheMachine() {
        noClasses()
                .that()
                .resideInAnyPackage("io.freqtrack.dsp..", "io.freqtrack.channel..")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "StrictMath would do",
                        call -> call.getTargetOwner().getSimpleName().matches("(Fast)?Math")
                                && DIFFER_BY_MACHINE.contains(call.getName())))
                .check(ProductClasses.ALL);
    }

    /** Also through the other methods of its class. */
    private static boolean setsAField(JavaMethod method) {
        return method.getFieldAccesses().stream()
                        .anyMatch(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET)
                || method.getMethodCallsFromSelf().stream()
                        .filter(call -> call.getTargetOwner().equals(method.getOwner()))
                        .flatMap(call -> call.getTarget().resolveMember().stream())
                        .anyMatch(called -> !called.equals(method) && setsAField(called));
    }
}
