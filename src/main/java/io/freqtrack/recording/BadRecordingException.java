package io.freqtrack.recording;

import java.io.IOException;

/** A recording cannot be read as it is. The message names the cause and the cure; {@link Recording} adds the file. */
final class BadRecordingException extends IOException {
    BadRecordingException(String message) {
        super(message);
    }

    BadRecordingException(String message, Throwable cause) {
        super(message, cause);
    }

    static BadRecordingException noSamples() {
        return new BadRecordingException(
                "it is empty of samples: not one is whole; copy or record it again, or give --format if that is wrong");
    }
}
