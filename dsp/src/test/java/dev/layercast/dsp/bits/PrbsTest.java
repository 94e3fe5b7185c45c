package dev.layercast.dsp.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class PrbsTest {
    @Test
    void startsAsTheStandardsSay() {
        assertThat(Prbs.dispersal(8)).isEqualTo(HexFormat.of().parseHex("03F6083430B8A393"));
    }

    @Test
    void hasMaximalLength() {
        byte[] eightPeriods = Prbs.dispersal(32767 + 8);
        int ones = 0;
        for (int i = 0; i < 32767; i++) {
            ones += Integer.bitCount(eightPeriods[i] & 0xFF);
        }
        assertThat(ones).isEqualTo(8 * 16384);
        assertThat(Arrays.copyOfRange(eightPeriods, 32767, 32767 + 8)).isEqualTo(Prbs.dispersal(8));
    }
}
