package io.freqtrack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
    @Test
    void escapesWhatATerminalWouldObeyOrHide() {
        assertThat(Text.printable("a\u001b[2J\r\n\u009b\u007f\u202e\u2028\ud800"))
                .isEqualTo("a\\u001b[2J\\r\\n\\u009b\\u007f\\u202e\\u2028\\ud800");
    }

    @Test
    void leavesTheWorldsLettersAlone() {
        assertThat(Text.printable("größe 周波数 📡")).isEqualTo("größe 周波数 📡");
    }

    @Test
    void cutsBetweenCharacters() {
        assertThat(Text.shortened("a📡b", 2)).isEqualTo("a...");
        assertThat(Text.quoted("x".repeat(61))).isEqualTo("'" + "x".repeat(60) + "...'");
    }
}
