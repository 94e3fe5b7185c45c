package dev.layercast.receiver.dvbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.layercast.dsp.viterbi.ConvolutionalEncoder;
import dev.layercast.receiver.CodeRate;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class DvbtStreamEncoderTest {
    /** EN 300 744 clause 4.3.3: the transmitted sequence of each rate. */
    private static final Map<CodeRate, String> SENT = Map.of(
            CodeRate.R1_2, "X1 Y1",
            CodeRate.R2_3, "X1 Y1 Y2",
            CodeRate.R3_4, "X1 Y1 Y2 X3",
            CodeRate.R5_6, "X1 Y1 Y2 X3 Y4 X5",
            CodeRate.R7_8, "X1 Y1 Y2 Y3 Y4 X5 Y6 X7");

    @Test
    void dispersesAndProtectsAnEmptyPacket() {
        byte[] first = new byte[204];
        first[0] = DvbtCodes.GROUP_SYNC;
        DvbtCodes.disperse(first, 0, 0);
        DvbtCodes.newOuterCode().encode(first);
        assertThat(HexFormat.of().formatHex(first))
                .startsWith("b803f6083430b8a393")
                .endsWith("d46e93c52694002c2264592d2f8ff23b");

        byte[] second = new byte[188];
        second[0] = DvbtCodes.SYNC;
        DvbtCodes.disperse(second, 0, 1);
        assertThat(HexFormat.of().formatHex(second)).startsWith("479f4d43af89");
    }

    @Test
    void startsWithTheCodedGroupSyncByte() throws IOException {
        byte[] bits = new byte[16];
        new DvbtStreamEncoder(CodeRate.R1_2, packet -> true).next(bits, 16);
        assertThat(bits).containsExactly(1, 1, 1, 0, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 1, 0);
    }

    @Test
    void refusesRatesOfDvbSh() {
        assertThatIllegalArgumentException().isThrownBy(() -> new DvbtStreamEncoder(CodeRate.R1_3, packet -> true));
    }

    @Test
    void innerEncoderTouchesNothingBehindItsBits() {
        byte[] bits = new byte[20];
        Arrays.fill(bits, (byte) 9);
        var encoder = new ConvolutionalEncoder(DvbtCodes.innerCode(CodeRate.R2_3));
        assertThat(encoder.encode(new byte[1], bits)).isEqualTo(12);
        assertThat(Arrays.copyOfRange(bits, 12, 20)).containsOnly(9);
    }

    @Property(seed = "1", tries = 20)
    void equalsTheShiftRegistersOfTheStandardAtAnyReadSize(@ForAll("rates") CodeRate rate, @ForAll long seed)
            throws IOException {
        var random = new Random(seed);
        byte[][] packets = new byte[30][188];
        Arrays.stream(packets).forEach(random::nextBytes);
        byte[] expected = innerCode(interleave(outerCode(packets)), rate);

        var remaining = new ArrayDeque<>(List.of(packets));
        var encoder = new DvbtStreamEncoder(rate, packet -> {
            System.arraycopy(remaining.remove(), 0, packet, 0, 188);
            return true;
        });
        for (int at = 0; at + 5000 < expected.length; ) {
            byte[] bits = new byte[random.nextInt(5000)];
            encoder.next(bits, bits.length);
            assertThat(bits).isEqualTo(Arrays.copyOfRange(expected, at, at + bits.length));
            at += bits.length;
        }
    }

    @Provide
    Arbitrary<CodeRate> rates() {
        return Arbitraries.of(SENT.keySet().stream().sorted().toList());
    }

    private static List<Byte> outerCode(byte[][] packets) {
        var bytes = new ArrayList<Byte>();
        int register = 0; // r1 is the highest of 15 bits
        for (int p = 0; p < packets.length; p++) {
            byte[] word = Arrays.copyOf(packets[p], 204);
            register = p % 8 == 0 ? 0b100101010000000 : register;
            for (int bit = p % 8 == 0 ? 8 : 0; bit < 8 * 188; bit++) {
                int out = (register ^ register >> 1) & 1;
                register = register >> 1 | out << 14;
                word[bit / 8] ^= (byte) (out << 7 - bit % 8);
            }
            word[0] = (byte) (p % 8 == 0 ? 0xB8 : 0x47);
            DvbtCodes.newOuterCode().encode(word);
            for (byte value : word) {
                bytes.add(value);
            }
        }
        return bytes;
    }

    private static List<Byte> interleave(List<Byte> in) {
        var branches = new ArrayList<Queue<Byte>>();
        for (int j = 0; j < 12; j++) {
            branches.add(new ArrayDeque<>(Collections.nCopies(17 * j, (byte) 0)));
        }
        var out = new ArrayList<Byte>();
        for (int n = 0; n < in.size(); n++) {
            branches.get(n % 12).add(in.get(n));
            out.add(branches.get(n % 12).remove());
        }
        return out;
    }

    private static byte[] innerCode(List<Byte> data, CodeRate rate) {
        int[] u = new int[6 + 8 * data.size()];
        for (int bit = 0; bit < 8 * data.size(); bit++) {
            u[6 + bit] = data.get(bit / 8) >> 7 - bit % 8 & 1;
        }
        String[] sent = SENT.get(rate).split(" ");
        byte[] bits = new byte[8 * data.size() / rate.numerator() * sent.length];
        for (int i = 0; i < bits.length; i++) {
            String name = sent[i % sent.length];
            int n = 6 + i / sent.length * rate.numerator() + name.charAt(1) - '1';
            bits[i] = (byte) (u[n] ^ u[n - 2] ^ u[n - 3] ^ u[n - 6] ^ u[name.charAt(0) == 'X' ? n - 1 : n - 5]);
        }
        return bits;
    }
}
