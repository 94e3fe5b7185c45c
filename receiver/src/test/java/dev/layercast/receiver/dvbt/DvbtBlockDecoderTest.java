package dev.layercast.receiver.dvbt;

import static dev.layercast.receiver.dvbt.DvbtBlockDecoder.PACKETS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Effort;
import dev.layercast.receiver.decode.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DvbtBlockDecoderTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<byte[]> sent = new ArrayList<>();
    private final byte[] packets = new byte[188 * PACKETS];
    private final byte[] corrections = new byte[PACKETS];

    @ParameterizedTest
    @EnumSource(names = {"R1_2", "R2_3", "R3_4", "R5_6", "R7_8"})
    void decodesAnyBlockAloneAndReencodesItsCorrections(CodeRate rate) throws IOException {
        var decoder = new DvbtBlockDecoder(rate, Kernel.VECTOR);
        int first = (int) decoder.firstCodedBit(1);
        byte[] bits = Arrays.copyOfRange(send(rate, first + decoder.codedBits()), first, first + decoder.codedBits());
        byte[] soft = receive(bits, 0);
        for (int i = 0; i < 40; i++) {
            soft[soft.length / 2 + i] *= -1;
        }
        decoder.decode(soft, packets, corrections);
        assertThat(corrections).contains(1).doesNotContain(-1);
        assertThat(new DvbtDescrambler().process(PACKETS, packets, corrections, PACKETS))
                .isZero();
        for (int i = 0; i < PACKETS; i++) {
            assertThat(packet(i)).isEqualTo(sent.get(PACKETS + i));
        }
        byte[] again = new byte[bits.length];
        decoder.reencode(again);
        assertThat(Arrays.mismatch(again, 200, bits.length - 200, bits, 200, bits.length - 200))
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource(names = {"R1_2", "R2_3", "R3_4", "R5_6", "R7_8"})
    void aPacketNeedsOnlyItsOwnSpanAndErasedOnesAreFlagged(CodeRate rate) throws IOException {
        var decoder = new DvbtBlockDecoder(rate, Kernel.VECTOR);
        assertThat(decoder.firstCodedBit(-1)).isEqualTo(2 * decoder.firstCodedBit(0) - decoder.firstCodedBit(1));
        assertThat(decoder.firstCodedBitOf(-35)).isEqualTo(-35L * 1632 * (rate.numerator() + 1) / rate.numerator());
        int from = (int) decoder.firstCodedBitOf(16);
        byte[] stream = receive(send(rate, (int) decoder.codedBitsThrough(100)), 0);
        byte[] soft = new byte[decoder.codedBits()];
        System.arraycopy(stream, from, soft, from - (int) decoder.firstCodedBit(0), stream.length - from);
        decoder.decode(soft, packets, corrections);
        assertThat(new DvbtDescrambler().process(0, packets, corrections, PACKETS))
                .isEqualTo(PACKETS - 85);
        for (int i = 16; i <= 100; i++) {
            assertThat(packet(i)).isEqualTo(sent.get(i));
        }
    }

    @Test
    void noWrongPacketLeavesUnflaggedAsTheSignalSinksIntoNoise() throws IOException {
        int blocks = 24;
        var decoder = new DvbtBlockDecoder(CodeRate.R3_4, Kernel.VECTOR);
        var descrambler = new DvbtDescrambler();
        byte[] stream = send(CodeRate.R3_4, (int) decoder.firstCodedBit(blocks) + decoder.codedBits());
        int[] flagged = new int[blocks];
        for (int block = 1; block <= blocks; block++) {
            int first = (int) decoder.firstCodedBit(block);
            byte[] soft = receive(Arrays.copyOfRange(stream, first, first + decoder.codedBits()), 0.5 + 0.008 * block);
            decoder.decode(soft, packets, corrections);
            flagged[block - 1] = descrambler.process((long) block * PACKETS, packets, corrections, PACKETS);
            for (int i = 0; i < PACKETS; i++) {
                assertThat(packets[188 * i + 1] < 0).isEqualTo(corrections[i] < 0);
                assertThat(corrections[i] < 0 || Arrays.equals(packet(i), sent.get(block * PACKETS + i)))
                        .isTrue();
            }
        }
        assertThat(flagged).startsWith(0).endsWith(PACKETS);
    }

    @Test
    void feedbackBringsBackMostFailedPacketsAndNoWrongOne() throws IOException {
        int blocks = 8;
        var decoder = new DvbtBlockDecoder(CodeRate.R3_4, Kernel.VECTOR);
        var feedback = new OuterFeedback(decoder, CodeRate.R3_4, new Budget(Effort.MAX));
        byte[] stream = send(CodeRate.R3_4, (int) decoder.firstCodedBit(blocks) + decoder.codedBits());
        var block = new DvbtBlock();
        long failedBefore = 0;
        long failedAfter = 0;
        for (int number = 1; number <= blocks; number++) {
            int first = (int) decoder.firstCodedBit(number);
            byte[] soft = receive(Arrays.copyOfRange(stream, first, first + decoder.codedBits()), 0.61);
            decoder.decode(soft, block.packets, block.corrections);
            failedBefore +=
                    IntStream.range(0, PACKETS).filter(i -> !block.isGood(i)).count();
            feedback.improve(soft, block);
            failedAfter +=
                    new DvbtDescrambler().process((long) number * PACKETS, block.packets, block.corrections, PACKETS);
            System.arraycopy(block.packets, 0, packets, 0, packets.length);
            for (int i = 0; i < PACKETS; i++) {
                assertThat(block.corrections[i] < 0 || Arrays.equals(packet(i), sent.get(number * PACKETS + i)))
                        .isTrue();
            }
        }
        assertThat(failedBefore).isGreaterThan(blocks * PACKETS / 10);
        assertThat(failedAfter).isLessThan(failedBefore / 10);
    }

    /** Its wrong bytes are as sure as the rest, so it needs eight corrections however often it is decoded. */
    @Test
    void feedbackDoesNotLetADoubtfulPacketConfirmItself() throws IOException {
        var decoder = new DvbtBlockDecoder(CodeRate.R1_2, Kernel.VECTOR);
        int first = (int) decoder.firstCodedBit(1);
        byte[] bits = Arrays.copyOfRange(
                send(CodeRate.R1_2, first + decoder.codedBits()), first, first + decoder.codedBits());
        var block = new DvbtBlock();
        decoder.decode(receive(bits, 0), block.packets, block.corrections);
        // The last packet's last bytes lie among the next block's, where nothing pins them.
        int doubtful = PACKETS - 1;
        for (int i = 0; i < 8; i++) {
            decoder.stream()[decoder.streamOrigin() + (doubtful + 11) * 204 + 11 + 12 * i] ^= 1;
        }
        decoder.reencode(bits);
        byte[] soft = receive(bits, 0);
        decoder.decode(soft, block.packets, block.corrections);
        assertThat(block.corrections[doubtful]).isEqualTo((byte) 8);
        new OuterFeedback(decoder, CodeRate.R1_2, new Budget(Effort.MAX)).improve(soft, block);
        assertThat(block.isGood(doubtful)).isFalse();
        assertThat(block.hasFailure(0, doubtful)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"21, true", "22, false"})
    void aPacketThatTookEveryCorrectionIsTrustedOnlyAmongFewFailures(int failures, boolean trusted) {
        var block = new DvbtBlock();
        Arrays.fill(block.packets, DvbtCodes.SYNC);
        Arrays.fill(block.corrections, 2, 2 + failures, (byte) -1);
        block.corrections[0] = 8;
        block.corrections[1] = 7;
        block.dropDoubtfulAmongMany();
        assertThat(block.isGood(0)).isEqualTo(trusted);
        assertThat(block.isGood(1)).isTrue();
    }

    private byte[] send(CodeRate rate, int count) throws IOException {
        byte[] bits = new byte[count];
        var encoder = new DvbtStreamEncoder(rate, packet -> {
            random.nextBytes(packet);
            packet[0] = 0x47;
            packet[1] &= 0x7F;
            return sent.add(packet.clone());
        });
        encoder.next(bits, count);
        return bits;
    }

    private byte[] receive(byte[] bits, double deviation) {
        byte[] soft = new byte[bits.length];
        for (int i = 0; i < bits.length; i++) {
            soft[i] = (byte) Math.round(20 * (1 - 2 * bits[i] + deviation * random.nextGaussian()));
        }
        return soft;
    }

    private byte[] packet(int index) {
        return Arrays.copyOfRange(packets, 188 * index, 188 * (index + 1));
    }
}
