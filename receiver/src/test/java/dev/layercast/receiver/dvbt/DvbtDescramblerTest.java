package dev.layercast.receiver.dvbt;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DvbtDescramblerTest {
    @Property(seed = "1", tries = 50)
    void findsThePhaseAtAnyPacketNumberAndHoldsIt(@ForAll int firstPacket, @ForAll @IntRange(max = 7) int place) {
        var descrambler = new DvbtDescrambler();
        String places = "0123456701234567012".substring(place);
        assertThat(process(descrambler, firstPacket, places.substring(0, 9), "000000000"))
                .isEqualTo(".........");
        assertThat(process(descrambler, firstPacket + 9L, places.substring(9, 11), "00"))
                .isEqualTo("..");
    }

    /** Each packet's true place in its group, its corrections (x for a failure), and which must be flagged. */
    @ParameterizedTest
    @CsvSource({
        "1234567, 0000000, xxxxxxx", // no phase yet
        "5670123456701, 000x0000x0000, ...x....x....", // the phase comes from further on
        "0123456701234567, 0080000000000000, ................", // a full correction on its own
        "01234567012345670, 8780x780000000008, x.x.x.x.........x", // and beside a failure
        "0123456767012, 000xxx0x00000, ...xxxxx.....", // the groups move during failures
        "012345671234, 000000xx0000, ......xxxxxx", // and only a sync byte that is not inverted shows it
    })
    void flagsWhatCannotBeTrusted(String places, String corrections, String flags) {
        assertThat(process(new DvbtDescrambler(), -3, places, corrections)).isEqualTo(flags);
    }

    /** Scrambles empty packets, descrambles them, and checks that those not flagged are empty again. */
    private static String process(DvbtDescrambler descrambler, long firstPacket, String places, String corrected) {
        int count = places.length();
        byte[] packets = new byte[188 * count];
        byte[] corrections = new byte[count];
        for (int i = 0; i < count; i++) {
            packets[188 * i] = (byte) (places.charAt(i) == '0' ? 0xB8 : 0x47);
            DvbtCodes.disperse(packets, 188 * i, places.charAt(i) - '0');
            corrections[i] = (byte) Character.digit(corrected.charAt(i), 10);
        }
        int flagged = descrambler.process(firstPacket, packets, corrections, count);
        var flags = new StringBuilder();
        for (int i = 0; i < count; i++) {
            assertThat(packets[188 * i]).isEqualTo((byte) 0x47);
            assertThat(packets[188 * i + 1] < 0).isEqualTo(corrections[i] < 0);
            for (int j = 1; j < 188 && corrections[i] >= 0; j++) {
                assertThat(packets[188 * i + j]).isZero();
            }
            flags.append(corrections[i] < 0 ? 'x' : '.');
        }
        assertThat(flags.chars().filter(flag -> flag == 'x').count()).isEqualTo(flagged);
        return flags.toString();
    }
}
