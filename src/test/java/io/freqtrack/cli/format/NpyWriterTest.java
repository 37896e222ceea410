package io.freqtrack.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.freqtrack.testing.ChildProcess;
import io.freqtrack.testing.Prerequisites;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NumPy itself reads the arrays. */
class NpyWriterTest {
    @TempDir
    private Path folder;

    @Test
    void numpyLoadsEveryKindOfFieldUnderItsName() {
        try (Export export = open()) {
            RowWriter rows = export.rows("signal,hz,same,error,count,settled,time,start", 4);
            for (int i = 0; i < 20_000; i++) {
                rows.name("ö📡")
                        .number(i + 0.1)
                        .sameNumber()
                        .optional(null)
                        .whole(-i)
                        .flag(i % 2 == 1)
                        .time(i)
                        .edge(i)
                        .endRow();
            }
            rows.flush();
        }

        assertThat(
                        python(
                                "a.shape, a.dtype.names, a['signal'][-1] == '\\xf6\\U0001f4e1', (a['hz'] == np.arange(20000) + 0.1).all(), *list(a[-1])[2:]"))
                .isEqualTo("(20000,) ('signal', 'hz', 'same', 'error', 'count', 'settled', 'time', 'start') True True"
                        + " 19999.1 nan -19999 True 1970-01-01T00:00:00.000019999 1970-01-01T00:00:19.999");
    }

    @Test
    void anArrayWithoutRowsStillHasItsNames() {
        try (Export export = open()) {
            export.rows("seconds,hz", 0).flush();
        }

        assertThat(python("a.shape, a.dtype.names")).isEqualTo("(0,) ('seconds', 'hz')");
    }

    @Test
    void aNameIsNeverCutAndTheRowsBeforeItStay() {
        try (Export export = open()) {
            RowWriter rows = export.rows("hz,signal", 4);
            rows.number(1).name("four").endRow();

            assertThatThrownBy(() -> rows.number(2).name("longer")).hasMessageContaining("over the 4 characters");
            rows.flush();
        }

        assertThat(python("a.tolist()")).isEqualTo("[(1.0, 'four')]");
    }

    private Export open() {
        return Exported.options("--as", "npy", "--out", folder.resolve("a.npy").toString())
                .open(System.out);
    }

    private String python(String printed) {
        ProcessBuilder command = new ProcessBuilder(
                Prerequisites.python("numpy").toString(),
                "-c",
                "import numpy as np; a = np.load('a.npy'); print(" + printed + ")");
        try (ChildProcess python = ChildProcess.start(command.directory(folder.toFile()))) {
            assertThat(python.awaitExit()).as(python::err).isZero();
            return python.out().strip();
        }
    }
}
