package io.freqtrack.recording.source;

import java.io.IOException;

/** A recording cannot be read as it is. The message names the cause and the cure; the file is added later. */
public final class BadRecordingException extends IOException {
    /** Floats hold every decoder's samples without clipping. */
    public static final String FFMPEG_PIPE = "ffmpeg -v error -i FILE -c:a pcm_f32le -f wav - | freqtrack estimate -";

    public BadRecordingException(String message) {
        super(message);
    }

    public BadRecordingException(String message, Throwable cause) {
        super(message, cause);
    }

    /** For audio that no decoder here reads. */
    public static BadRecordingException needsFfmpeg(String kind) {
        return new BadRecordingException(
                "it is " + kind + ", which is not read; pipe it through ffmpeg: " + FFMPEG_PIPE);
    }

    public static BadRecordingException noSamples() {
        return new BadRecordingException(
                "it is empty of samples: not one is whole; copy or record it again, or give --format if that is wrong");
    }
}
