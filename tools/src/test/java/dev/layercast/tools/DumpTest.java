package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --dump} and {@code --channel-estimate}, with NumPy on the other side. */
class DumpTest {
    /** Prints the C/N, the share of data that is known, the worst error in noise powers, and the signs' error rates. */
    private static final String MEASURE = """
            import json, numpy as np
            y, h, x, noise, kind, llr = (np.load(f"dump/{n}.npy") for n in "cells channel sent noise kind llr".split())
            assert (y.dtype, noise.dtype, kind.dtype, llr.dtype) == (np.complex64, np.float32, np.uint8, np.float32)
            assert y.shape == h.shape == x.shape == noise.shape == kind.shape == llr.shape[:2]
            assert len(json.load(open("dump/dump.json"))["time_s"]) == len(y)
            assert np.allclose(abs(x[kind == 1]), 4 / 3) and np.allclose(abs(x[kind == 2]), 1)
            known = np.isfinite(x)
            data = known & (kind == 0)
            error = abs(y - h * x) ** 2
            wrong = 1 / (1 + np.exp(abs(llr[data][:, :2])))
            signs = np.stack([x[data].real, x[data].imag], 1) * llr[data][:, :2]
            print(10 * np.log10(np.mean(abs(h * x)[known] ** 2) / error[known].mean()), data.sum() / np.sum(kind == 0),
                  np.quantile((error / noise)[known], 0.9999), np.mean((signs < 0) + (signs == 0) / 2) / wrong.mean())
            """;

    private Commands commands;

    @BeforeEach
    void setUp(@TempDir Path folder) {
        commands = new Commands(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "--fft 1k --interleaver 1/48/1/0/0 --alpha 1 --hp-rate 1/2 --lp-rate 1/3, 10",
        "--standard t --modulation 64qam --alpha 1 --hp-rate 2/3 --lp-rate 1/2, 17",
        "--standard t --modulation qpsk --hp-rate 7/8, 10"
    })
    void theFilesExplainTheCells(String signal, double cnDb) throws Exception {
        record(" --bandwidth 1.7 " + signal, "--cn " + cnDb);
        Commands.Result run = commands.succeed("rx @a.sigmf-meta --start 0.3 --seconds 0.2 --dump @dump");
        assertThat(run.err()).containsPattern("the dump in .* takes up to \\d+ MB");
        double[] figures = Stream.of(python(MEASURE).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(figures[0]).isCloseTo(cnDb, within(0.3));
        assertThat(figures[1]).isGreaterThan(0.95);
        assertThat(figures[2]).isCloseTo(Math.log(1e4), within(2.0));
        assertThat(figures[3]).isCloseTo(1, within(0.25));
    }

    @Test
    void anEstimateIsJudgedAndAWrongFileRefused() throws Exception {
        record(SMALL, "--cn 11.3");
        String rx = "rx @a.sigmf-meta --start 0.1 --seconds 0.3 ";
        long lost = commands.report(rx + "--estimator wiener --dump @dump --lp @wiener.ts")
                .at("/lp/lost")
                .asLong();
        python(Manual.program("own-estimator.md", "python") + """
                h = np.load("dump/channel.npy")
                np.save("wide.npy", np.asfortranarray(h.astype(">c16")))
                for name, value in dict(real=h.real, turned=h.T, flat=h.ravel(), few=h[:9], many=np.tile(h, (2, 1)),
                                        holed=np.where(kind == 2, np.nan, h)).items():
                    np.save(name, value)
                """);
        for (String same : new String[] {"dump/channel.npy", "wide.npy"}) {
            commands.succeed(rx + "--lp @back.ts --channel-estimate @" + same);
            assertThat(commands.file("back.ts")).isNotEmptyFile().hasSameBinaryContentAs(commands.file("wiener.ts"));
        }
        var mine = commands.report(rx + "--channel-estimate @mine.npy");
        assertThat(mine.at("/hp/lost").asLong()).isZero();
        assertThat(mine.at("/lp/lost").asLong()).isGreaterThan(lost);

        refused(rx + "--channel-estimate @real.npy", "astype(numpy.complex64)");
        refused(rx + "--channel-estimate @turned.npy", "transpose it");
        refused(rx + "--channel-estimate @flat.npy", "a row a symbol");
        refused(rx + "--channel-estimate @few.npy", "has 9 rows, but the signal has more");
        refused(rx + "--channel-estimate @many.npy", "but the signal had");
        refused(rx + "--channel-estimate @holed.npy", "NaN at [0, 34]");
        refused(rx + "--channel-estimate @wiener.ts", "is not a .npy file");
        refused(rx + "--channel-estimate @dump/channel.npy --dump @dump", "is also an input");
        Files.delete(commands.file("dump/dump.json"));
        refused(rx + "--dump @dump", "--force");
    }

    @Test
    void aDumpEndsWhereTheSignalChanges() throws Exception {
        commands.succeed("tx -o @a.cs16 --seconds 0.1" + SMALL);
        commands.succeed("tx -o @b.cs16 --seconds 0.1" + SMALL.replace("1k", "2k"));
        double firstSeconds = Files.size(commands.file("a.cs16")) / 4 / (64e6 / 35);
        Files.write(commands.file("a.cs16"), Files.readAllBytes(commands.file("b.cs16")), StandardOpenOption.APPEND);
        String rx = "rx @a.cs16 --sample-rate 64e6/35 ";
        assertThat(commands.succeed(rx + "--dump @dump --hp @a.ts").err())
                .containsPattern("the signal changes to .* 2k .*; the dump ends there");
        assertThat(commands.json("dump/dump.json").at("/time_s").size() * 630e-6)
                .isBetween(firstSeconds - 0.01, firstSeconds + 0.3);
        commands.succeed(rx + "--channel-estimate @dump/channel.npy --hp @b.ts");
        assertThat(commands.file("b.ts")).hasSameBinaryContentAs(commands.file("a.ts"));
    }

    private void record(String signal, String channel) {
        commands.succeed("tx -o @clean.sigmf-meta --seconds 0.4" + signal);
        commands.succeed("channel @clean.sigmf-meta @a.sigmf-meta " + channel);
    }

    private void refused(String line, String words) {
        Commands.Result result = commands.run(line);
        assertThat(result.status()).as(line).isEqualTo(1);
        assertThat(result.err()).contains(words).doesNotContain("internal error");
    }

    private String python(String program) throws IOException, InterruptedException {
        Misfit.require("numpy", "python3-numpy");
        Path printed = commands.file("python.out");
        int status = Commands.exitStatus(new ProcessBuilder("/usr/bin/python3", "-W", "ignore", "-c", program)
                .directory(commands.folder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start());
        assertThat(status).as(Files.readString(printed)).isZero();
        return Files.readString(printed).strip();
    }
}
