package dev.layercast.io.hackrf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.usb4java.LibUsb;

/** The real usb4java path, against the emulated board. */
class HackRfTest {
    private static final String RAMP = "--rx ramp.cs8 --loop";

    @TempDir
    Path folder;

    @BeforeEach
    void writeRamp() throws IOException {
        byte[] ramp = new byte[1 << 17];
        for (int i = 0; i < ramp.length; i++) {
            ramp[i] = Probe.ramp(i);
        }
        Files.write(folder.resolve("ramp.cs8"), ramp);
    }

    @Test
    void oldFirmwareStreamsEveryByteWithTheSettingsOfHackrfTransfer() throws Exception {
        Emulated.require("/usr/bin/hackrf_transfer", "hackrf");
        Emulated ours = Emulated.probe(folder, RAMP + " --api 0102 --board-id 4", "receive", "500000");
        assertThat(ours.output()).contains("overruns -1", "misplaced 0.");
        String peer = "hackrf_transfer -r /dev/null -n 1000 -f 506000000 -s 9142857 -b 9000000 -l 24 -g 30 -a 1 -p 1";
        assertThat(settings(ours)).isEqualTo(settings(Emulated.run(folder, "", List.of(peer.split(" ")))));
        assertThat(ours.events("stream_start").get(0).get("sample_rate").asDouble())
                .isEqualTo(64e6 / 7);
    }

    /** Its place and length depend on the machine here; {@link LossMeterTest} holds them with a made-up clock. */
    @Test
    void anOverrunIsCountedAndReportedAsAGap() throws Exception {
        Emulated run = Emulated.probe(folder, RAMP + " --lossy", "receive", "5500000", "pause");
        assertThat(run.events("late")).isNotEmpty();
        assertThat(run.output()).containsPattern("overruns [1-9]").containsPattern("lost [1-9]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--halt-after", "--stall-after"})
    void aHaltedOrSilentStreamIsRestartedWithItsBiasTee(String fault) throws Exception {
        Emulated run = Emulated.probe(folder, fault + " 500000", "receive", "600000");
        assertThat(run.output()).doesNotContain("HackRF").contains("received 6").doesNotContain("lost 0 ");
        assertThat(run.events("stream_start"))
                .hasSize(2)
                .allMatch(start -> start.get("bias_tee").asInt() == 1);
    }

    @Test
    void oldFirmwareThatCannotClearAHaltIsRestartedAllTheSame() throws Exception {
        Emulated run = Emulated.probe(folder, "--api 0104 --stall-after 500000", "receive", "600000");
        assertThat(run.output()).doesNotContain("HackRF").contains("received 6");
    }

    @Test
    void aProThatHasReceivedTransmitsWhereItIsTold() throws Exception {
        Emulated run = Emulated.probe(folder, "--board-id 5 --api 0110", "turn");
        assertThat(run.events("stream_start"))
                .anyMatch(start -> start.get("mode").asText().equals("tx"))
                .allMatch(start -> start.get("mistuned_hz").asInt() == 0);
        assertThat(run.output()).contains("9.143 Msps; LNA 16 dB, VGA 30 dB.", "sent with 31.0");
    }

    /** The fault that the test above looks for is there for a program that does nothing about it. */
    @Test
    void theEmulatedProMistunesForHackrfTransfer() throws Exception {
        Emulated.require("/usr/bin/hackrf_transfer", "hackrf");
        String both = "hackrf_transfer -r /dev/null -n 1000 -f 506000000; hackrf_transfer -t ramp.cs8 -f 506000000";
        Emulated run = Emulated.run(folder, "--board-id 5 --api 0110", List.of("sh", "-c", both));
        assertThat(run.events("stream_start").get(1).get("mistuned_hz").asInt()).isEqualTo(10_000_000);
    }

    @Test
    void onMacOsADeniedBoardIsBusy() {
        String system = System.setProperty("os.name", "Mac OS X");
        try {
            assertThat(UsbBus.explain(LibUsb.ERROR_ACCESS)).contains("busy").doesNotContain("udev");
        } finally {
            System.setProperty("os.name", system);
        }
    }

    @Test
    void unpluggingLosesNothingThatHadArrived() throws Exception {
        assertThat(Emulated.probe(folder, RAMP + " --fast --unplug-after 1000000", "receive", "9000000")
                        .output())
                .contains("received 524288 lost 0 misplaced 0.", "HackRF a06063c8234e9251: it was unplugged");
    }

    /** The lengths leave the tail in the first transfer, across two, and behind a full queue. */
    @ParameterizedTest
    @ValueSource(ints = {1001, 131_000, 3_300_000})
    void everySampleIsSentAndFlushed(int samples) throws Exception {
        Emulated run = Emulated.probe(folder, "--fast --tx sent.cs8", "transmit", Integer.toString(samples));
        byte[] sent = Files.readAllBytes(folder.resolve("sent.cs8"));
        byte[] expected = new byte[Math.max(sent.length, 2 * samples + 65_536)];
        for (int i = 0; i < 2 * samples; i++) {
            expected[i] = (byte) Math.max(-127, Probe.ramp(i));
        }
        assertThat(sent).isEqualTo(expected);
        assertThat(settings(run).toString()).contains("\"txvga_db\":7,\"amp\":0,\"bias_tee\":0");
        assertThat(run.events("control").stream()
                        .filter(request -> request.has("mode"))
                        .findFirst())
                .hasValueSatisfying(
                        first -> assertThat(first.get("mode").asText()).isEqualTo("off"));
    }

    @Test
    void aTerminatedTransmitterIsSwitchedOff() throws Exception {
        Emulated run = Emulated.probe(folder, "", "transmit", "3300000", "terminate");
        assertThat(run.events("stream_end")).hasSize(1);
        assertThat(run.output()).doesNotContain("HackRF");
    }

    @Test
    void aHaltedTransmitterIsSwitchedOffWithOneMessage() throws Exception {
        assertThat(Emulated.probe(folder, "--halt-after 1", "transmit", "3300000")
                        .output())
                .containsOnlyOnce("HackRF a06063c8234e9251: it refused a transfer");
    }

    @Test
    void boardsAreListedAndChosenBySerialNumber() throws Exception {
        assertThat(Emulated.probe(folder, "--two", "choose").output())
                .contains(
                        "HackRF a06063c8234e9251 and HackRF a06063c8234e9252",
                        "9251, model=HackRF One, firmware=2024.02.1, problem=Optional.empty",
                        "9252, model=HackRF One, firmware=2024.02.1, problem=Optional[HackRF",
                        "\nHackRF a06063c8234e9252: it is busy",
                        "ends in 77; found HackRF a06063c8234e9251, HackRF a06063c8234e9252");
    }

    @Test
    void dfuModeIsExplained() throws Exception {
        assertThat(Emulated.probe(folder, "--dfu", "list").output()).contains("it is in DFU mode", "RESET");
    }

    @Test
    void aPlatformWithoutTheNativeLibraryIsPointedToSoapySdr() throws Exception {
        assertThat(Emulated.probe(folder, "", "apple").output())
                .contains("no native library for Mac OS X on aarch64", "soapy:driver=hackrf");
    }

    /** Without the rate, which hackrf_transfer rounds to whole hertz. */
    private static JsonNode settings(Emulated run) {
        return run.events("stream_start").get(0).<ObjectNode>deepCopy().without(List.of("t", "sample_rate"));
    }
}
