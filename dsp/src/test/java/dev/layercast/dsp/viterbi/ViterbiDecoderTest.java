package dev.layercast.dsp.viterbi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViterbiDecoderTest {
    private static final List<ConvolutionalCode> CODES = List.of(
            new ConvolutionalCode(0171, 0133, "1", "1"),
            new ConvolutionalCode(0171, 0133, "10", "11"),
            new ConvolutionalCode(0171, 0133, "101", "110"),
            new ConvolutionalCode(0171, 0133, "10101", "11010"),
            new ConvolutionalCode(0171, 0133, "1000101", "1111010"));

    @Property(seed = "1", tries = 30)
    void decodesACleanBlockOfAnySizeAndLevel(
            @ForAll @IntRange(max = 4) int rate,
            @ForAll @IntRange(min = 1, max = 5000) int bytes,
            @ForAll @IntRange(min = 1, max = SoftBits.CERTAIN) int level,
            @ForAll long seed) {
        var decoder = new ViterbiDecoder(CODES.get(rate), bytes, Kernel.VECTOR);
        byte[] data = new byte[decoder.dataBytes()];
        new SplittableRandom(seed).nextBytes(data);
        byte[] soft = encode(CODES.get(rate), data);
        assertThat(soft).hasSize(decoder.codedBits());
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (byte) (soft[i] == 0 ? level : -level);
        }
        assertThat(data.length - 2 * decoder.marginBytes()).isGreaterThanOrEqualTo(bytes);
        assertThat(bitErrors(data, decode(decoder, soft), decoder.marginBytes()))
                .isZero();
    }

    @Property(seed = "2", tries = 20)
    void vectorEqualsPlainOnAnyBytes(@ForAll @IntRange(max = 4) int rate, @ForAll long seed) {
        var vector = new ViterbiDecoder(CODES.get(rate), 2000, Kernel.VECTOR);
        byte[] soft = new byte[vector.codedBits()];
        new SplittableRandom(seed).nextBytes(soft);
        assertThat(decode(vector, soft))
                .isEqualTo(decode(new ViterbiDecoder(CODES.get(rate), 2000, Kernel.PLAIN), soft));
    }

    /** The plain kernel works in ints, so it would differ if the costs that lie furthest apart overflowed a short. */
    @Property(seed = "3", tries = 40)
    void certainBitsDoNotOverflow(
            @ForAll @IntRange(max = 4) int rate, @ForAll @IntRange(min = 1, max = 200) int spacing, @ForAll long seed) {
        var vector = new ViterbiDecoder(CODES.get(rate), 2000, Kernel.VECTOR);
        var random = new SplittableRandom(seed);
        byte[] data = new byte[vector.dataBytes()];
        random.nextBytes(data);
        byte[] soft = encode(CODES.get(rate), data);
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (soft[i] == 0) == (random.nextInt(spacing + 1) > 0) ? Byte.MAX_VALUE : Byte.MIN_VALUE;
        }
        assertThat(decode(vector, soft))
                .isEqualTo(decode(new ViterbiDecoder(CODES.get(rate), 2000, Kernel.PLAIN), soft));
    }

    @Property(seed = "4", tries = 30)
    void aPinnedByteIsTheLikeliestOfAll256(@ForAll @IntRange(max = 4) int rate, @ForAll long seed) {
        ConvolutionalCode code = CODES.get(rate);
        var random = new SplittableRandom(seed);
        byte[] data = new byte[12];
        random.nextBytes(data);
        int at = 1 + random.nextInt(10);
        byte[] soft = receive(encode(code, data), -3, random);
        int best = Integer.MIN_VALUE;
        for (int value = 0; value < 256; value++) {
            data[at] = (byte) value;
            best = Math.max(best, correlation(encode(code, data), soft));
        }
        new PinnedDecoder(code).decode(soft, data, at, at + 1);
        assertThat(correlation(encode(code, data), soft)).isEqualTo(best);
    }

    private static int correlation(byte[] bits, byte[] soft) {
        return IntStream.range(0, bits.length)
                .map(i -> (1 - 2 * bits[i]) * soft[i])
                .sum();
    }

    /** EN 300 744 V1.6.1 annex A: QPSK has a bit error ratio of 2e-4 at these C/N, of which pilots take 0.33 dB. */
    @ParameterizedTest
    @CsvSource({"0, 3.5", "1, 5.3", "2, 6.3", "3, 7.3", "4, 7.9"})
    void reachesThePublishedErrorRatio(int rate, double cnDb) {
        var decoder = new ViterbiDecoder(CODES.get(rate), 250_000, Kernel.VECTOR);
        var random = new SplittableRandom(rate);
        byte[] data = new byte[decoder.dataBytes()];
        random.nextBytes(data);
        byte[] soft = receive(encode(CODES.get(rate), data), cnDb - 0.33, random);
        double ratio = bitErrors(data, decode(decoder, soft), decoder.marginBytes()) / (8.0 * data.length);
        assertThat(ratio).isBetween(1e-4, 5e-4);
    }

    /** Short windows have many seams, and the reference takes the soft bits unrounded. 0.02 dB would be 6 % more errors. */
    @ParameterizedTest
    @CsvSource({"0, 1.5", "1, 3.5", "2, 4.5", "3, 5.6", "4, 6.3"})
    void seamsAndRoundingCostNothingAgainstOneUnbrokenSearch(int rate, double esN0Db) {
        var decoder = new ViterbiDecoder(CODES.get(rate), 2000, Kernel.VECTOR);
        var random = new SplittableRandom(rate);
        byte[] data = new byte[decoder.dataBytes()];
        int errors = 0;
        int fewestErrors = 0;
        for (int block = 0; block < 20; block++) {
            random.nextBytes(data);
            byte[] soft = receive(encode(CODES.get(rate), data), esN0Db, random);
            errors += bitErrors(data, decode(decoder, soft), decoder.marginBytes());
            fewestErrors += bitErrors(data, searchWhole(CODES.get(rate), soft, data.length), decoder.marginBytes());
        }
        assertThat(fewestErrors).isGreaterThan(1000);
        assertThat((double) errors).isBetween(0.94 * fewestErrors, 1.06 * fewestErrors);
    }

    /** The textbook algorithm, with every decision kept to the end. */
    private static byte[] searchWhole(ConvolutionalCode code, byte[] soft, int bytes) {
        int[] outputs = new int[128];
        Arrays.setAll(outputs, code::outputs);
        long[] decisions = new long[8 * bytes];
        int[] scores = new int[64];
        for (int step = 0, at = 0; step < decisions.length; step++) {
            int x = code.sendsX(step) ? soft[at++] : 0;
            int y = code.sendsY(step) ? soft[at++] : 0;
            int[] gains = {x + y, x - y, y - x, -x - y};
            int[] next = new int[64];
            for (int state = 0; state < 64; state++) {
                int zero = scores[state / 2] + gains[outputs[state]];
                int one = scores[state / 2 + 32] + gains[outputs[state + 64]];
                next[state] = Math.max(zero, one);
                decisions[step] |= (one > zero ? 1L : 0) << state;
            }
            scores = next;
        }
        byte[] data = new byte[bytes];
        for (int step = decisions.length - 1, state = 0; step >= 0; step--) {
            data[step / 8] |= (byte) ((state & 1) << 7 - step % 8);
            state = state / 2 + 32 * (int) (decisions[step] >> state & 1);
        }
        return data;
    }

    private static byte[] encode(ConvolutionalCode code, byte[] data) {
        byte[] bits = new byte[16 * data.length];
        return Arrays.copyOf(bits, new ConvolutionalEncoder(code).encode(data, bits));
    }

    private static byte[] receive(byte[] bits, double esN0Db, SplittableRandom random) {
        double variance = Math.pow(10, -esN0Db / 10);
        byte[] soft = new byte[bits.length];
        for (int i = 0; i < bits.length; i++) {
            double nats = 2 * (1 - 2 * bits[i] + Math.sqrt(variance) * random.nextGaussian()) / variance;
            soft[i] =
                    (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, Math.round(SoftBits.PER_NAT * nats)));
        }
        return soft;
    }

    private static byte[] decode(ViterbiDecoder decoder, byte[] soft) {
        byte[] data = new byte[decoder.dataBytes()];
        decoder.decode(soft, data);
        return data;
    }

    private static int bitErrors(byte[] sent, byte[] decoded, int marginBytes) {
        int errors = 0;
        for (int i = marginBytes; i < sent.length - marginBytes; i++) {
            errors += Integer.bitCount((sent[i] ^ decoded[i]) & 0xFF);
        }
        return errors;
    }
}
