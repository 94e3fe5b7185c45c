package dev.layercast.receiver.links.wcdma;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.TurboCode;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class UmtsTurboTest {
    /** The same hash of wcdma_turbo_interleaver_sequence in IT++ 4.3.1. */
    @Test
    void theInterleaverEqualsThatOfItppForEveryBlockSize() {
        long hash = 0;
        for (int bits = 40; bits <= 5114; bits++) {
            for (int index : UmtsTurbo.interleaver(bits)) {
                hash = hash * 1_000_003 + index;
            }
        }
        assertThat(hash).isEqualTo(0x3191a91c2c720c39L);
    }

    @Test
    void theLongestBlockLosesUnderOneFrameInAHundredAtPointSixDecibels() {
        assertThat(frameErrors(0.6, 400)).isLessThan(4);
        assertThat(frameErrors(-0.2, 10)).isGreaterThan(8);
    }

    /** BPSK in AWGN, 5114 bits, 8 iterations. */
    static int frameErrors(double ebN0Db, int frames) {
        TurboCode code = UmtsTurbo.code(5114);
        int[] motherIndices = UmtsTurbo.motherIndices(5114);
        var decoder = new LogMapDecoder(code, motherIndices, Kernel.best());
        double variance = motherIndices.length / (2 * 5114 * Math.pow(10, ebN0Db / 10));
        var random = new SplittableRandom(1);
        byte[] data = new byte[640];
        byte[] decided = new byte[640];
        byte[] mother = new byte[code.motherBits()];
        byte[] soft = new byte[motherIndices.length];
        int errors = 0;
        for (int frame = 0; frame < frames; frame++) {
            random.nextBytes(data);
            data[639] &= (byte) 0xC0;
            code.encode(data, mother);
            for (int i = 0; i < soft.length; i++) {
                double received = 1 - 2 * mother[motherIndices[i]] + Math.sqrt(variance) * random.nextGaussian();
                soft[i] = (byte) Math.max(-127, Math.min(127, Math.round(SoftBits.PER_NAT * 2 * received / variance)));
            }
            decoder.load(soft);
            decoder.decode(8, decided);
            errors += Arrays.equals(data, decided) ? 0 : 1;
        }
        return errors;
    }
}
