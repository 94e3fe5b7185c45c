package dev.layercast.io.hackrf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real SoapySDR, its HackRF module and libhackrf, against the emulated board. */
class SoapyHackRfTest {
    @TempDir
    Path folder;

    @BeforeEach
    void requireTheModule() {
        Emulated.require("/usr/share/doc/soapysdr0.8-module-hackrf", "libsoapysdr0.8 and soapysdr0.8-module-hackrf");
    }

    @Test
    void everyByteArrivesUntilTheBoardIsUnplugged() throws Exception {
        byte[] ramp = new byte[1 << 17];
        for (int i = 0; i < ramp.length; i++) {
            ramp[i] = Probe.ramp(i);
        }
        Files.write(folder.resolve("ramp.cs8"), ramp);
        Emulated run =
                Emulated.probe(folder, "--rx ramp.cs8 --loop --unplug-after 2000000", "soapy", "receive", "9000000");
        assertThat(run.output())
                .containsPattern("received [1-9]\\d+ lost 0 misplaced 0.")
                .containsOnlyOnce("unplugged")
                .hasLineCount(2);
        assertThat(run.events("stream_start").get(0).toString())
                .contains(
                        "\"freq_hz\":506000000", "\"filter_hz\":9000000,\"lna_db\":24,\"vga_db\":30", "\"bias_tee\":1");
    }

    @Test
    void everySampleIsSentAndFlushedWithTheAmplifierOff() throws Exception {
        int samples = 300_000;
        Emulated run = Emulated.probe(folder, "--tx sent.cs8", "soapy", "transmit", Integer.toString(samples));
        byte[] expected = new byte[2 * samples + 65_536];
        for (int i = 0; i < 2 * samples; i++) {
            expected[i] = (byte) Math.max(-127, Probe.ramp(i));
        }
        // libhackrf sends zeros until the first write.
        assertThat(new String(Files.readAllBytes(folder.resolve("sent.cs8")), ISO_8859_1)
                        .indexOf(new String(expected, ISO_8859_1)))
                .isNotNegative();
        assertThat(run.events("stream_start").get(0).toString()).contains("\"txvga_db\":7,\"amp\":0,\"bias_tee\":0");
    }

    @Test
    void aTerminatedTransmitterIsSwitchedOff() throws Exception {
        Emulated run = Emulated.probe(folder, "", "soapy", "transmit", "3300000", "terminate");
        assertThat(run.events("stream_end")).hasSize(1);
        assertThat(run.output()).isEmpty();
    }

    @Test
    void aProThatHasReceivedTransmitsWhereItIsTold() throws Exception {
        assertThat(Emulated.probe(folder, "--board-id 5 --api 0110", "soapy", "turn")
                        .events("stream_start"))
                .anyMatch(start -> start.get("mode").asText().equals("tx"))
                .allMatch(start -> start.get("mistuned_hz").asInt() == 0);
    }
}
