package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static dev.layercast.tools.Commands.await;
import static dev.layercast.tools.Commands.exitStatus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands from end to end, on test packets. */
class CommandsTest {
    private Commands cli;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        cli = new Commands(folder);
    }

    @Test
    void aLoopbackEndsInATableAndReportsEveryKey() throws IOException {
        String table = cli.succeed("loopback --seconds 0.2 --report @r.json").out();
        // 0.2 s at 2.222 Mbit/s.
        assertThat(table)
                .containsPattern("HP +2.222 .* dB +\\S+ +(\\d+) +\\1 +0 ")
                .containsPattern("LP +\\d+ +296 +\\d+ +0 +0 +296 +296 +0\\R");
        JsonNode report = cli.json("r.json");
        assertThat(report.fieldNames()).toIterable().containsExactly("""
version input decoder estimator effort antennas frequency_hz signal hp lp cn_db mer_db cfo_hz clock_ppm
doppler_hz doppler_above_hz trouble outage_s lock_s relocks samples_dropped signal_s wall_s cpu_s kernel
verdict failed_layers max_per date""".split("\\s"));
        assertThat(report.get("lp").fieldNames())
                .toIterable()
                .containsExactly(
                        "packets errored rescued expected lost raw_ber errored_seconds esr5 sent correct wrong_unflagged programmes"
                                .split(" "));
        assertThat(report.get("signal").toString().replace('"', '\''))
                .isEqualTo("{'standard':'sh','bandwidth_mhz':5,'fft':'2k','guard':'1/4','modulation':'16qam','alpha':2,"
                        + "'hp_rate':'1/3','lp_rate':'1/3','cell_id':null}");
    }

    @Test
    void belowItsThresholdLpIsLostAndTheUserIsTold() throws IOException {
        Result result = cli.succeed("loopback --seconds 0.1 --cn 7 --report @r.json" + SMALL);
        JsonNode report = cli.json("r.json");
        assertThat(report.at("/hp/correct")).isEqualTo(report.at("/hp/sent"));
        assertThat(report.at("/lp/correct").asInt(-1)).isZero();
        assertThat(report.at("/lp/errored").asInt()).isPositive();
        assertThat(result.err()).contains("LP", "dB");
    }

    @Test
    void rxMeasuresWhatChannelDid() throws IOException {
        cli.succeed("tx -o @a.sigmf --seconds 0.5 --standard t --bandwidth 1.7 --modulation qpsk --sample-rate 3M"
                + " --frequency 435M --offset 400k");
        cli.succeed("channel @a.sigmf @b.wav --format cs16 --cn 10 --cfo -20k --ppm 30");
        JsonNode report = cli.report("rx @b.wav --frequency 435M");
        assertThat(report.get("cn_db").asDouble()).isCloseTo(10, within(0.7));
        assertThat(report.get("cfo_hz").asDouble()).isCloseTo(-20e3, within(50.0));
        assertThat(report.get("clock_ppm").asDouble()).isCloseTo(30, within(3.0));
        assertThat(report.at("/hp/correct").asInt()).isEqualTo(331); // 0.5 s at 0.995 Mbit/s.
        assertThat(report.has("lp")).isFalse();
        assertThat(report.get("hp").has("sent")).isFalse();
    }

    @Test
    void noSignalIsStatus3WithAdviceAndAReport() throws IOException {
        Files.write(cli.file("a.cs8"), new byte[2_000_000]);
        Result result = cli.run("rx @a.cs8 --report @r.json");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("native rate", "no signal found", "give --sample-rate");
        assertThat(cli.json("r.json").get("signal").isNull()).isTrue();
        assertThat(cli.json("r.json").get("lock_s").isNull()).isTrue();
    }

    @Test
    void aRecordingOfTheFirstSecondsHoldsTheSameSamples() throws IOException {
        cli.succeed("tx -o @a.cs8 --seconds 0.5 --sample-rate 2M" + SMALL);
        JsonNode report = cli.report("rx @a.cs8 --sample-rate 2M --seconds 0.5 --record @b --frequency 435M");
        assertThat(report.get("signal_s").asDouble()).isCloseTo(0.5, within(0.01));
        assertThat(cli.file("b.sigmf-data")).hasSize(2_000_000);
        assertThat(Files.mismatch(cli.file("b.sigmf-data"), cli.file("a.cs8"))).isEqualTo(2_000_000);
        assertThat(cli.json("b.sigmf-meta").at("/captures/0/core:frequency").asDouble())
                .isEqualTo(435e6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.sigmf-meta", "a", "wav-without-its-extension", "a.cf32"})
    void theFormatOptionOfChannelIsNotForcedOnAnInputThatStatesItsOwn(String name) throws IOException {
        cli.succeed("tx -o @a.sigmf-meta --seconds 0.01" + SMALL);
        cli.succeed("channel @a.sigmf-meta @b.wav");
        Files.move(cli.file("b.wav"), cli.file("wav-without-its-extension"));
        Files.copy(cli.file("a.sigmf-data"), cli.file("a.cf32"));
        cli.succeed("channel @" + name + " @out --format cs8");
        assertThat(cli.file("out")).hasSize(Files.size(cli.file("a.cf32")) / 4);
    }

    @Test
    void theFormatOptionOfChannelServesAnInputThatStatesNone() throws IOException {
        Files.write(cli.file("in"), new byte[4000]);
        assertThat(cli.succeed("channel @in @out.sigmf-meta --format cs16").err())
                .doesNotContain("cf32");
        assertThat(cli.file("out.sigmf-data")).hasSize(4000);
    }

    @Test
    void threeCommandsWorkAsAPipelineWithNothingButDataOnStandardOutput() throws Exception {
        List<Process> stages = ProcessBuilder.startPipeline(List.of(
                cli.process("tx -o - --format cs16 --seconds 0.1" + SMALL, "tx.err"),
                cli.process("channel - - --cn 16 --bandwidth 1.7", "channel.err"),
                cli.process("rx - --lp - --bandwidth 1.7", "rx.err")
                        .redirectOutput(cli.file("lp.ts").toFile())));
        assertThat(exitStatus(stages.get(2))).isZero();
        assertThat(cli.file("channel.err")).as("it spoke before rx").content().contains("wrote");
        for (Process stage : stages) {
            assertThat(exitStatus(stage)).isZero();
        }
        assertThat(Files.readString(cli.file("tx.err")))
                .contains(": " + cli.packets("lp.ts").size() + " test packets");
        assertThat(Files.readString(cli.file("rx.err")))
                .contains("look like cs16")
                .doesNotContain("\033");
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() throws Exception {
        cli.succeed("tx -o @a.sigmf-data --seconds 1.5 --format cs8" + SMALL);
        for (String line : List.of("tx -o - --loop", "rx @a.sigmf-data --hp -")) {
            Process process = cli.process(line, "err").start();
            process.getInputStream().close();
            assertThat(exitStatus(process)).isZero();
            assertThat(cli.file("err")).isEmptyFile();
        }
    }

    @Test
    void aTerminatedTransmitterSaysWhatItWrote() throws Exception {
        Process process = cli.process("tx -o - --loop" + SMALL, "err").start();
        assertThat(process.getInputStream().read()).isNotNegative();
        process.toHandle().destroy();
        process.getInputStream().transferTo(OutputStream.nullOutputStream());
        assertThat(exitStatus(process)).isEqualTo(143);
        assertThat(cli.file("err")).content().contains("test packets", "wrote");
    }

    @Test
    void aLiveRunShowsItsStateAndWhenTerminatedLeavesWholeFiles() throws Exception {
        List<Process> stages = ProcessBuilder.startPipeline(List.of(
                cli.process("tx -o - --loop --format cu8" + SMALL, "tx.err"),
                cli.process(
                        "rx - --format cu8 --bandwidth 1.7 --live --hp @hp.ts --record @rec --report @r.json",
                        "rx.err",
                        "-Dlayercast.terminal=true")));
        try {
            await(() ->
                    Files.readString(cli.file("rx.err")).matches("(?s).*locked.*: DVB-SH 1.7 MHz.*HP \\d{4,} good.*"));
            stages.get(1).toHandle().destroy();
            assertThat(exitStatus(stages.get(1))).isEqualTo(143);
        } finally {
            stages.forEach(Process::destroyForcibly);
        }
        JsonNode report = cli.json("r.json");
        assertThat(report.at("/hp/correct").asInt()).isPositive();
        assertThat(cli.file("hp.ts")).hasSize(188 * report.at("/hp/packets").asLong());
        assertThat(cli.report("rx @rec").at("/hp/correct").asInt())
                .isGreaterThanOrEqualTo(report.at("/hp/correct").asInt());
    }
}
