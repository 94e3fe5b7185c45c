package dev.layercast.receiver.dvbsh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShStreamEncoderTest {
    private static final int FRAME_BITS = 1645056;

    @ParameterizedTest
    @CsvSource({"R1_3, 32F21F9A, 3D888286", "R1_2, 44950384, FED73984"})
    void firstShFrameMatchesTheCheckValues(CodeRate rate, String before, String after) throws IOException {
        assertThat(CheckValues.crc32(CheckValues.packed(firstFrame(rate, InterleaverProfile.NONE))))
                .isEqualTo(before);
        assertThat(CheckValues.crc32(CheckValues.packed(firstFrame(rate, InterleaverProfile.SHORT))))
                .isEqualTo(after);
    }

    @Test
    void cellsOfTheFirstShFrameMatchTheCheckValue() throws IOException {
        var placement = new BitPlacement(Signal.DEFAULT);
        var hp = new ShStreamEncoder(CodeRate.R1_3, InterleaverProfile.SHORT, CheckValues.countingPackets());
        var lp = new ShStreamEncoder(CodeRate.R1_2, InterleaverProfile.SHORT, CheckValues.countingPackets());
        byte[] bits = new byte[3024];
        byte[] placed = new byte[8 * 1705];
        byte[] words = new byte[2 * FRAME_BITS];
        int at = 0;
        for (int symbol = 0; symbol < 544; symbol++) {
            for (Layer layer : Layer.values()) {
                (layer == Layer.HP ? hp : lp).next(bits, bits.length);
                for (int i = 0; i < bits.length; i++) {
                    placed[placement.addresses(layer, symbol)[i]] = bits[i];
                }
            }
            for (int k : CarrierMap.of(FftSize.K2).dataCarriers(symbol)) {
                for (int y = 0; y < 4; y++) {
                    words[at++] = placed[8 * k + y % 2 * 4 + y / 2];
                }
            }
        }
        assertThat(CheckValues.crc32(CheckValues.packed(words))).isEqualTo("2756F669");
    }

    private static byte[] firstFrame(CodeRate rate, InterleaverProfile profile) throws IOException {
        byte[] bits = new byte[FRAME_BITS];
        new ShStreamEncoder(rate, profile, CheckValues.countingPackets()).next(bits, bits.length);
        return bits;
    }
}
