package dev.layercast.receiver.links.broadcast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.PacketSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.links.Counts;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BroadcastLinkTest {
    private static final Signal SIGNAL = new Signal(
            Standard.DVB_SH,
            Bandwidth.MHZ_1_7,
            FftSize.K1,
            Guard.G1_32,
            Modulation.QAM16,
            Hierarchy.ALPHA_2,
            CodeRate.R1_2,
            CodeRate.R1_2,
            InterleaverProfile.NONE);

    /** An ideal receiver needs 2.6 dB for HP and 11.4 dB for LP. */
    @ParameterizedTest
    @CsvSource({
        "PERFECT, AWGN, 10.9, 200",
        "PERFECT, AWGN, 11.9, 0",
        "AUTO, AWGN, 4, 200",
        "AUTO, AWGN, 12.6, 0",
        "PERFECT, RAYLEIGH, 18, 0"
    })
    void eachLayerArrivesAboveItsThreshold(LinkEstimator estimator, ChannelProfile profile, double cnDb, int lpErrors) {
        var link = new BroadcastLink(
                SIGNAL, new ChannelSettings(0, profile, 0, 3000, 20, 0), Decoder.AUTO, estimator, null, null);
        Map<Priority, Counts> counts = Tally.of(link, cnDb, 1, Set.of(Priority.HP, Priority.LP), 200);
        assertThat(counts.get(Priority.HP).blocks()).isEqualTo(200);
        assertThat(counts.get(Priority.HP).blockErrors()).isZero();
        assertThat(counts.get(Priority.LP).blockErrors()).isEqualTo(lpErrors);
    }

    @Test
    void flaggedWrongAndMissingPacketsAreAllErrors() throws IOException {
        var traffic = new Traffic(1, 5, new SplittableRandom(1));
        PacketSource source = traffic.source();
        byte[] packet = new byte[188];
        for (int number = 0; source.read(packet); number++) {
            packet[1] ^= (byte) (number == 1 ? 0x80 : 0);
            packet[99] ^= (byte) (number == 2 ? 7 : 0);
            traffic.write(packet, number == 4 ? 0 : 1);
        }
        assertThat(traffic.bitErrors()).containsExactly(1, 3, 0, 752, 0);
    }
}
