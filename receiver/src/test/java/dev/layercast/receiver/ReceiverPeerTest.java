package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.io.PacketSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The receiver on GNU Radio's transmitter and on a channel simulator that shares no code with it. */
class ReceiverPeerTest {
    private static final double SECONDS = 0.2;

    @TempDir
    Path folder;

    /** The C/N is 0.5 dB above the Gaussian figure of EN 300 744 for the weakest layer. */
    @ParameterizedTest
    @CsvSource({"K8, G1_32, QAM64, NONE, R2_3, , 17.2", "K2, G1_8, QAM64, ALPHA_2, R1_2, R3_4, 20.9"})
    void receivesGnuRadio(
            FftSize fft, Guard guard, Modulation modulation, Hierarchy hierarchy, CodeRate hp, CodeRate lp, double cnDb)
            throws IOException {
        Signal signal = Signals.dvbT(fft, guard, modulation, hierarchy, hp, lp);
        for (Layer layer : signal.layers()) {
            Peers.tsTool(
                    "make", Capture.sent(signal, layer, SECONDS), file(layer + ".ts"), "--pid", 256 + layer.ordinal());
        }
        Peers.dvbtTx(
                file("hp.ts"),
                file("clean.cf32"),
                Peers.options(signal),
                lp == null ? List.of() : List.of("--lp", file("lp.ts")));
        Peers.impair(
                file("clean.cf32"),
                file("air.cf32"),
                "--resample",
                10e6,
                "--cn",
                cnDb,
                "--cfo",
                -43210,
                "--ppm",
                70,
                "--lead",
                5000);

        try (OutputStream hpOut = Files.newOutputStream(file("got-hp.ts"));
                OutputStream lpOut = Files.newOutputStream(file("got-lp.ts"))) {
            var receiver = new Receiver(
                    Capture.read(file("air.cf32"), 10e6).source(),
                    ReceiverSettings.defaults(),
                    Map.of(Layer.HP, sink(hpOut), Layer.LP, sink(lpOut)));
            receiver.run();
            assertThat(receiver.status().signal()).contains(signal);
            assertThat(receiver.status().cnDb()).isCloseTo(cnDb, within(0.3));
            assertThat(receiver.status().cfoHz()).isCloseTo(-43210, within(10.0));
            assertThat(receiver.status().clockPpm()).isCloseTo(70, within(1.0));
        }
        for (Layer layer : signal.layers()) {
            Peers.Report report = Peers.tsTool("check", file(layer + ".ts"), file("got-" + layer + ".ts"));
            assertThat(report.count("missing") + report.count("wrong"))
                    .as(report.json())
                    .isZero();
            assertThat(report.count("first")).as(report.json()).isLessThan(100);
            assertThat(report.count("last")).isEqualTo(Capture.sent(signal, layer, SECONDS) - 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.4, HP, --seed, 1", "9.6, LP, --seed, 1", "12.5, LP, --echo, 80:0", "13, LP, --tu6, 300"})
    void receivesDvbShJoinedInMidStream(double cnDb, Layer layer, String option, String value) throws IOException {
        Signal signal = Signal.DEFAULT;
        Capture.of(signal, SECONDS).from(234_567).write(file("clean.cf32"));
        Peers.impair(
                file("clean.cf32"),
                file("air.cf32"),
                List.of("--rate", 40e6 / 7, "--bandwidth", signal.bandwidth().occupiedHz()),
                List.of("--cn", cnDb, "--cfo", 87e3, "--ppm", -40, option, value));
        Outcome outcome = Outcome.of(Capture.read(file("air.cf32"), 40e6 / 7));
        assertThat(outcome.correct(layer)).isEqualTo(Capture.sent(signal, layer, SECONDS));
    }

    private static PacketSink sink(OutputStream out) {
        return (packets, count) -> out.write(packets, 0, 188 * count);
    }

    private Path file(String name) {
        return folder.resolve(name);
    }
}
