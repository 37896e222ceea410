package io.freqtrack.testing;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.ChannelOutput;
import io.freqtrack.channel.data.Reading;
import io.freqtrack.channel.data.Rejection;
import io.freqtrack.channel.data.Track;
import io.freqtrack.channel.data.Window;
import io.freqtrack.wire.DeadLetter;
import java.util.ArrayList;
import java.util.List;

/** Keeps a channel's records as a reader of Kafka would get them. */
public final class OutputCollector implements ChannelOutput {
    public final TestTopics.Output output = new TestTopics.Output();
    public final List<String> alternating = new ArrayList<>();

    @Override
    public void track(Track track) {
        output.track(track.copy());
    }

    @Override
    public void window(Window window) {
        output.window(window);
    }

    @Override
    public void reading(Reading reading) {
        output.reading(reading);
    }

    @Override
    public void rejected(Block block, Rejection rejection) {
        output.deadLetter(DeadLetter.of(block, rejection));
    }

    @Override
    public void alternation(String input) {
        alternating.add(input);
    }
}
