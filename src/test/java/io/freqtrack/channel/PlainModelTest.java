package io.freqtrack.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.freqtrack.channel.data.Block;
import io.freqtrack.channel.data.Window;
import io.freqtrack.dsp.Estimator;
import io.freqtrack.dsp.EstimatorSpec;
import io.freqtrack.dsp.TestSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Sends blocks over a bad link, and compares the channel with a model that only marks which samples get used. */
class PlainModelTest {
    private static final int LENGTH = 5000;

    @Test
    void agreesUnderDuplicatesReorderingLossAndRestores() {
        int gaps = 0;
        for (long seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            EstimatorSpec spec = TestSignal.allKinds(25).get(random.nextInt(22)).withEvery(random.nextInt(1, 4));
            TestSignal signal = TestSignal.tone(LENGTH, 0.2).noisy(10, seed);
            Feed feed = new Feed(signal);
            Channel channel = new Channel("c", Feed.settings(null, 10, spec));
            Collected out = new Collected();
            Model model = new Model();

            for (Block block : badLink(feed, random)) {
                channel.accept(block, out);
                model.arrive(block);
                if (random.nextInt(30) == 0) {
                    channel.idle(out);
                    model.drain(0);
                }
                channel = random.nextInt(3) == 0 ? Feed.restored(channel) : channel;
            }
            channel.finish(out);
            model.drain(0);

            String trial = "seed " + seed;
            assertThat(out.offsetsHz(spec.defaultName())).as(trial).isEqualTo(model.offsetsHz(signal, spec));
            assertThat(out.starts()).as(trial).isEqualTo(model.starts);
            assertThat(out.rejections).as(trial).hasSize(model.replays);
            List<Window> finals =
                    out.windows.stream().filter(window -> !window.partial()).toList();
            assertThat(finals)
                    .as(trial)
                    .extracting(Window::startMillis)
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(finals.stream().mapToLong(Window::count).sum())
                    .as(trial)
                    .isEqualTo(out.points().stream()
                            .filter(Collected.Point::settled)
                            .count());
            gaps += out.gaps;
        }
        assertThat(gaps).isGreaterThan(300);
    }

    private static List<Block> badLink(Feed feed, SplittableRandom random) {
        List<Block> blocks = new ArrayList<>();
        for (int from = 0, to; from < LENGTH - 200; from = to) {
            to = from + random.nextInt(2, 200);
            for (int copies = new int[] {0, 1, 1, 1, 1, 1, 1, 1, 1, 2}[random.nextInt(10)]; copies > 0; copies--) {
                int overlap = random.nextInt(5) == 0 ? random.nextInt(Math.min(from, 150) + 1) : 0;
                blocks.add(feed.block(from - overlap, to));
            }
        }
        for (int swaps = 0; swaps < 8; swaps++) {
            int at = random.nextInt(blocks.size() - 8);
            Collections.swap(blocks, at, at + random.nextInt(1, 8));
        }
        return blocks;
    }

    private static final class Model {
        final BitSet used = new BitSet();
        final List<Block> waiting = new ArrayList<>();
        final List<String> starts = new ArrayList<>();
        int replays;

        void arrive(Block block) {
            if (waiting.stream()
                    .anyMatch(w -> w.firstSample() <= block.firstSample() && w.endSample() >= block.endSample())) {
                replays++;
            } else {
                waiting.add(block);
                waiting.sort(Comparator.comparingLong(Block::firstSample));
                drain(4);
            }
        }

        void drain(int mayWait) {
            while (!waiting.isEmpty()
                    && (used.isEmpty() || waiting.get(0).firstSample() <= used.length() || waiting.size() > mayWait)) {
                Block block = waiting.remove(0);
                if (block.endSample() <= used.length()) {
                    replays++;
                    continue;
                }
                if (used.isEmpty()) {
                    starts.add("start 0");
                } else if (block.firstSample() > used.length()) {
                    starts.add("gap " + (block.firstSample() - used.length()));
                }
                used.set(Math.max(used.length(), (int) block.firstSample()), (int) block.endSample());
            }
        }

        double[] offsetsHz(TestSignal signal, EstimatorSpec spec) {
            DoubleStream.Builder all = DoubleStream.builder();
            for (int from = used.nextSetBit(0); from >= 0; from = used.nextSetBit(used.nextClearBit(from))) {
                double[] cycles = new double[LENGTH];
                int count =
                        new Estimator(spec).process(signal.re, signal.im, from, used.nextClearBit(from) - from, cycles);
                Arrays.stream(cycles, 0, count).forEach(value -> all.add(value * 48_000));
            }
            return all.build().toArray();
        }
    }
}
