package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.PacketSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransmitterPeerTest {
    private static final int PACKETS = 500;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "K2, G1_8, QPSK, NONE, R7_8,",
        "K8, G1_32, QAM64, NONE, R2_3,",
        "K2, G1_4, QAM16, ALPHA_4, R1_2, R5_6",
        "K2, G1_16, QAM64, ALPHA_2, R3_4, R1_2"
    })
    void gnuRadioReceivesEveryPacket(
            FftSize fft, Guard guard, Modulation modulation, Hierarchy hierarchy, CodeRate hp, @Nullable CodeRate lp)
            throws IOException {
        Signal signal = Signals.dvbT(fft, guard, modulation, hierarchy, hp, lp);
        Path samples = folder.resolve("signal.cf32");
        write(
                lp == null
                        ? new Transmitter(signal, make(Layer.HP))
                        : new Transmitter(signal, make(Layer.HP), make(Layer.LP)),
                samples);

        Peers.dvbtRx(
                samples, got(Layer.HP), Peers.options(signal), lp == null ? List.of() : List.of("--lp", got(Layer.LP)));

        for (Layer layer : signal.layers()) {
            Peers.Report report = Peers.tsTool("check", sent(layer), got(layer));
            assertThat(report.count("correct")).as(report.json()).isEqualTo(PACKETS);
            assertThat(report.count("received")).as(report.json()).isEqualTo(PACKETS + report.count("null"));
        }
    }

    private PacketSource make(Layer layer) throws IOException {
        Peers.tsTool("make", PACKETS, sent(layer), "--pid", 256 + layer.ordinal());
        var in = new ByteArrayInputStream(Files.readAllBytes(sent(layer)));
        return packet -> in.readNBytes(packet, 0, PacketSource.PACKET_BYTES) > 0;
    }

    private Path sent(Layer layer) {
        return folder.resolve(layer + ".ts");
    }

    private Path got(Layer layer) {
        return folder.resolve(layer + "-got.ts");
    }

    private static void write(Transmitter transmitter, Path file) throws IOException {
        float[] iq = new float[1 << 16];
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * iq.length).order(ByteOrder.LITTLE_ENDIAN);
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int count = transmitter.read(iq); count >= 0; count = transmitter.read(iq)) {
                bytes.asFloatBuffer().put(iq);
                out.write(bytes.array(), 0, 2 * Float.BYTES * count);
            }
        }
    }
}
