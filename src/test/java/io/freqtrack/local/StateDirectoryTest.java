package io.freqtrack.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateDirectoryTest {
    @TempDir
    private Path root;

    @Test
    void resumesFromTheNewestCompleteCheckpointEvenAfterRunsThatMadeNone() throws IOException {
        assertThat(run("job/chk-9", "job/chk-10")).isEmpty();
        Files.createDirectories(root.resolve("run-1/job/chk-11"));
        Files.createDirectories(root.resolve("run-2/job/chk-11"));

        assertThat(run()).contains(root.resolve("run-1/job/chk-10"));
        assertThat(run()).contains(root.resolve("run-1/job/chk-10"));
    }

    @Test
    void aRunsLastSavepointComesAfterItsCheckpoints() throws IOException {
        run("job/chk-10", "stop/savepoint-abc");

        assertThat(run()).contains(root.resolve("run-1/stop/savepoint-abc"));
    }

    @Test
    void earlierRunsAreDeletedOnceANewOneHasACheckpoint() throws IOException {
        run("job/chk-1");
        run("job/chk-2");

        assertThat(root.resolve("run-1")).doesNotExist();
        assertThat(run()).contains(root.resolve("run-2/job/chk-2"));
    }

    @Test
    void aCheckpointThatHasVanishedIsNotPassedOver() throws IOException {
        run("job/chk-1");
        run("job/chk-2");
        Files.move(root.resolve("run-2"), root.resolve("run-1"));

        assertRefused("its newest checkpoint, in run-2, is missing");
    }

    @Test
    void refusesTheStateOfAnotherJobOrTopic() throws IOException {
        run("job/chk-1");
        try (StateDirectory state = StateDirectory.open(root)) {
            assertThatThrownBy(() -> state.begin("b", "in", "id")).hasMessageContaining("belongs to the job a, not b");
            assertThatThrownBy(() -> state.begin("a", "out", "id")).hasMessageContaining("has read in, not out");
            assertThatThrownBy(() -> state.begin("a", "in", "new")).hasMessageContaining("was deleted");
        }
        assertThat(run()).isPresent();
    }

    @Test
    void refusesALaterOrDamagedManifest() throws IOException {
        Files.writeString(root.resolve("state.properties"), "format=2");
        assertRefused("a later release wrote it, in format 2");
        Files.writeString(root.resolve("state.properties"), "");
        assertRefused("state.properties is damaged");
    }

    @Test
    void leavesAFolderOfOtherFilesAlone() throws IOException {
        Path file =
                Files.createFile(Files.createDirectory(root.resolve("scratch")).resolve("thesis.tex"));

        assertRefused("give --state a new or empty folder");
        assertThat(file).exists();
    }

    @Test
    void onlyOneRunHoldsIt() throws IOException {
        StateDirectory first = StateDirectory.open(root);
        assertRefused("another run is using");
        first.close();

        assertThat(run()).isEmpty();
    }

    private void assertRefused(String message) {
        assertThatThrownBy(this::run).isInstanceOf(UsageException.class).hasMessageContaining(message);
    }

    /** A run that completes these checkpoints. Returns what it resumed from. */
    private Optional<Path> run(String... checkpoints) throws IOException {
        try (StateDirectory state = StateDirectory.open(root)) {
            Optional<Path> resumed = state.begin("a", "in", "id");
            for (String checkpoint : checkpoints) {
                Files.createFile(Files.createDirectories(state.checkpoints().resolve(checkpoint))
                        .resolve("_metadata"));
                state.confirm();
            }
            return resumed;
        }
    }
}
