package dev.layercast.dsp.turbo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurboDecoderTest {
    private static final int BITS = 6144;
    /** The LTE code, for which other decoders have published error rates: DVB-SH's without its second parity. */
    private static final TurboCode CODE = new TurboCode(
            new Trellis(013, 015, 017),
            IntStream.range(0, BITS)
                    .map(i -> (int) ((263L * i + 480L * i * i) % BITS))
                    .toArray());

    private static final int[] SENT = IntStream.range(0, CODE.motherBits())
            .filter(index -> index % 3 != 2 && (index >= 6 * BITS || index % 6 != 3))
            .toArray();

    private record Block(byte[] data, byte[] mother, byte[] soft) {}

    private static Block send(RandomGenerator random, double ebN0Db) {
        byte[] data = new byte[BITS / 8];
        random.nextBytes(data);
        byte[] mother = new byte[CODE.motherBits()];
        CODE.encode(data, mother);
        double variance = 1.5 / Math.pow(10, ebN0Db / 10);
        byte[] soft = new byte[SENT.length];
        for (int i = 0; i < soft.length; i++) {
            double received = 1 - 2 * mother[SENT[i]] + Math.sqrt(variance) * random.nextGaussian();
            soft[i] = (byte) Math.max(-127, Math.min(127, Math.round(SoftBits.PER_NAT * 2 * received / variance)));
        }
        return new Block(data, mother, soft);
    }

    private static TurboDecoder decoder(boolean logMap, TurboCode code, int[] motherIndices, Kernel kernel) {
        return logMap ? new LogMapDecoder(code, motherIndices, kernel) : new MaxLogDecoder(code, motherIndices, kernel);
    }

    @ParameterizedTest
    @CsvSource({"false, 0.9, 0, 1", "true, 0.7, 0, 1", "true, -0.3, 20, 20"})
    void hasItsWaterfallWhereTheLteCodeHas(boolean logMap, double ebN0Db, int leastFailures, int mostFailures) {
        var decoder = decoder(logMap, CODE, SENT, Kernel.VECTOR);
        var random = new Random(1);
        byte[] decided = new byte[BITS / 8];
        int failures = 0;
        for (int i = 0; i < 20; i++) {
            Block block = send(random, ebN0Db);
            decoder.load(block.soft());
            failures += decoder.decode(6, data -> Arrays.equals(data, block.data()), decided) ? 0 : 1;
        }
        assertThat(failures).isBetween(leastFailures, mostFailures);
    }

    /** AFF3CT 3.0.2 loses 5e-3 of these frames. The figure in docs/performance.md has {@code -Dturbo.frames=100000}. */
    @Test
    void losesNoMoreFramesThanADecoderWithoutWindows() {
        int frames = Integer.getInteger("turbo.frames", 3000);
        var decoder = new MaxLogDecoder(CODE, SENT, Kernel.VECTOR);
        var random = new SplittableRandom(1);
        byte[] decided = new byte[BITS / 8];
        int failures = 0;
        for (int i = 0; i < frames; i++) {
            Block block = send(random, 0.7);
            decoder.load(block.soft());
            decoder.decode(6, decided);
            failures += Arrays.equals(decided, block.data()) ? 0 : 1;
        }
        if (System.getProperty("turbo.frames") != null) {
            System.out.println(failures + " of " + frames + " frames lost");
        }
        assertThat(failures).isBetween(1, frames / 200);
    }

    /**
     * The plain kernels count in 32 bits, so at full scale this would also show an overflow. The bits of {@code parities}
     * say which of DVB-SH's two are sent, and 4 stands for the code that has only the first.
     */
    @Property(tries = 200, seed = "1")
    void theVectorKernelsDecideAsThePlainOne(
            @ForAll long seed,
            @ForAll boolean logMap,
            @ForAll @IntRange(min = 1, max = 4) int parities,
            @ForAll boolean fullScale) {
        var random = new Random(seed);
        var order = new ArrayList<>(
                IntStream.range(0, 40 + random.nextInt(1500)).boxed().toList());
        Collections.shuffle(order, random);
        var code = new TurboCode(
                parities < 4 ? new Trellis(013, 015, 017) : new Trellis(013, 015),
                order.stream().mapToInt(Integer::intValue).toArray());
        int[] motherIndices = random.ints(code.motherBits(), 0, code.motherBits())
                .filter(index -> parities == 4 || (2 * parities + 1 >> index % 3 & 1) != 0)
                .toArray();
        byte[] soft = new byte[motherIndices.length];
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) (fullScale ? (random.nextInt(3) == 0 ? -127 : 127) : random.nextInt(-20, 21));
        }
        byte[][] decided = new byte[2][(code.dataBits() + 7) / 8];
        for (Kernel kernel : Kernel.values()) {
            var decoder = decoder(logMap, code, motherIndices, kernel);
            decoder.load(soft);
            decoder.decode(4, decided[kernel.ordinal()]);
        }
        assertThat(decided[1]).isEqualTo(decided[0]).isNotEqualTo(new byte[decided[0].length]);
    }

    @Property(tries = 30, seed = "1")
    void repeatsAddUpAndTheRestIsErased(@ForAll long seed) {
        var random = new Random(seed);
        int[] motherIndices =
                random.ints(random.nextInt(1, 40_000), 0, 6 * BITS).toArray();
        byte[] soft = new byte[motherIndices.length];
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) random.nextInt(-10, 11);
        }
        var layout = new Layout(CODE, 32, 16);
        short[] expected = new short[layout.slots()];
        Arrays.stream(layout.paddingSlots()).forEach(slot -> expected[slot] = 2 * SoftBits.CERTAIN);
        for (int i = 0; i < motherIndices.length; i++) {
            expected[layout.slotOf(motherIndices[i])] += (short) (2 * soft[i]);
        }
        short[] depunctured = new short[expected.length];
        Arrays.fill(depunctured, 0, depunctured.length - 1, (short) 99);
        var sent = new SentBits(layout, motherIndices);
        sent.depuncture(soft, sent.newStage(), new byte[expected.length], 2, depunctured);
        assertThat(depunctured).isEqualTo(expected);
        byte[] narrow = new byte[expected.length];
        Arrays.fill(narrow, 0, narrow.length - 1, (byte) 99);
        sent.depuncture(soft, sent.newStage(), narrow);
        assertThat(IntStream.range(0, narrow.length).allMatch(i -> 2 * narrow[i] == expected[i]))
                .isTrue();
    }

    @Test
    void findsTheCodewordBesideAMoreLikelyOne() {
        Block block = send(new Random(3), 2);
        byte[] nearby = block.data().clone();
        nearby[BITS / 8 - 1] ^= 1;
        byte[] other = new byte[CODE.motherBits()];
        CODE.encode(nearby, other);
        for (int i = 0; i < SENT.length; i++) {
            boolean differs = other[SENT[i]] != block.mother()[SENT[i]];
            block.soft()[i] = differs ? (byte) (i < 3 * BITS - 3 ? 0 : 2 - 4 * other[SENT[i]]) : block.soft()[i];
        }
        var decoder = new MaxLogDecoder(CODE, SENT, Kernel.VECTOR);
        byte[] decided = new byte[BITS / 8];
        decoder.load(block.soft());
        assertThat(decoder.decode(8, data -> Arrays.equals(data, block.data()), decided))
                .isFalse();
        assertThat(decided).isEqualTo(nearby);
        assertThat(decoder.decodeNeighbours(4, 8, data -> Arrays.equals(data, block.data()), decided))
                .isTrue();
    }

    @Test
    void extrinsicsTellHowOftenTheyAreWrong() {
        Block block = send(new Random(2), 0);
        var decoder = new LogMapDecoder(CODE, SENT, Kernel.VECTOR);
        decoder.load(block.soft());
        decoder.decode(2, new byte[BITS / 8]);
        byte[] extrinsics = new byte[SENT.length];
        decoder.extrinsics(extrinsics);
        double claimed = 0;
        double wrong = 0;
        for (int i = 0; i < 3 * BITS; i++) {
            claimed += 1 / (1 + Math.exp(Math.abs(extrinsics[i]) / (double) SoftBits.PER_NAT));
            wrong += extrinsics[i] == 0 ? 0.5 : (extrinsics[i] < 0 ? 1 : 0) ^ block.mother()[SENT[i]];
        }
        assertThat(wrong / claimed).isBetween(0.85, 1.2);
        assertThat(wrong / (3 * BITS)).isLessThan(0.35);
    }
}
