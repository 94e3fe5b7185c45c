package dev.layercast.dsp.turbo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurboDecoderTest {
    private static final int BITS = 6144;
    /** The LTE code, for which other decoders have published error rates. */
    private static final TurboCode CODE = new TurboCode(
            new Trellis(013, 015),
            IntStream.range(0, BITS)
                    .map(i -> (int) ((263L * i + 480L * i * i) % BITS))
                    .toArray());

    private static final int[] SENT = IntStream.range(0, CODE.motherBits())
            .filter(place -> place >= 4 * BITS || place % 4 != 2)
            .toArray();

    private record Block(byte[] data, byte[] mother, byte[] soft) {}

    private static Block send(Random random, double ebN0Db) {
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

    @ParameterizedTest
    @CsvSource({"MAX_LOG, 0.9, 0, 1", "LOG_MAP, 0.7, 0, 1", "LOG_MAP, -0.3, 20, 20"})
    void hasItsWaterfallWhereTheLteCodeHas(Metric metric, double ebN0Db, int leastFailures, int mostFailures) {
        var decoder = new TurboDecoder(CODE, metric, Kernel.VECTOR);
        int[] slots = decoder.slotsOf(SENT);
        var random = new Random(1);
        byte[] decided = new byte[BITS / 8];
        int failures = 0;
        for (int i = 0; i < 20; i++) {
            Block block = send(random, ebN0Db);
            decoder.load(block.soft(), slots);
            failures += decoder.decode(6, data -> Arrays.equals(data, block.data()), decided) ? 0 : 1;
        }
        assertThat(failures).isBetween(leastFailures, mostFailures);
    }

    @Property(tries = 6, seed = "1")
    void theVectorKernelDecidesAsThePlainOne(@ForAll long seed, @ForAll Metric metric) {
        Block block = send(new Random(seed), 0);
        byte[][] results = new byte[2][];
        for (Kernel kernel : Kernel.values()) {
            var decoder = new TurboDecoder(CODE, metric, kernel);
            decoder.load(block.soft(), decoder.slotsOf(SENT));
            results[kernel.ordinal()] = new byte[BITS / 8];
            decoder.decode(2, results[kernel.ordinal()]);
        }
        assertThat(results[1]).isEqualTo(results[0]).isNotEqualTo(block.data());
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
        var decoder = new TurboDecoder(CODE, Metric.MAX_LOG, Kernel.VECTOR);
        byte[] decided = new byte[BITS / 8];
        decoder.load(block.soft(), decoder.slotsOf(SENT));
        assertThat(decoder.decode(8, data -> Arrays.equals(data, block.data()), decided))
                .isFalse();
        assertThat(decided).isEqualTo(nearby);
        assertThat(decoder.decodeNeighbours(4, 8, data -> Arrays.equals(data, block.data()), decided))
                .isTrue();
    }

    @Test
    void extrinsicsTellHowOftenTheyAreWrong() {
        Block block = send(new Random(2), 0);
        var decoder = new TurboDecoder(CODE, Metric.LOG_MAP, Kernel.VECTOR);
        int[] slots = decoder.slotsOf(SENT);
        decoder.load(block.soft(), slots);
        decoder.decode(2, new byte[BITS / 8]);
        byte[] extrinsics = new byte[SENT.length];
        decoder.extrinsics(slots, extrinsics);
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
