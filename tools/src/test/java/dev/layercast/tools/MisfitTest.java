package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The recordings of {@code misfit}: of two layers of DVB-SH, and of a signal in which one slipped sample loses packets. */
class MisfitTest {
    static final String UNFORGIVING =
            " --standard t --bandwidth 1.7 --fft 8k --guard 1/32 --modulation 64qam --alpha none --hp-rate 3/4";

    private static final String RATE = " --sample-rate 64e6/35";

    /** 300 of the 408 symbols of null packets are cut off, so that the seams fall among the test packets. */
    private static final int CUT_BYTES = 300 * 8448 * 8;

    /** In the folder of DVB-T. */
    private static Commands cli;

    private static Commands layered;

    @BeforeAll
    static void makeFiles(@TempDir Path folder) throws Exception {
        cli = new Commands(Files.createDirectory(folder.resolve("t")));
        layered = new Commands(Files.createDirectory(folder.resolve("sh")));
        String sent = cli.succeed("tx -o @x.cf32 --seconds 0.4" + UNFORGIVING).err()
                + layered.succeed("tx -o @x.cf32 --seconds 0.35" + Commands.SMALL)
                        .err();
        byte[] all = Files.readAllBytes(cli.file("x.cf32"));
        Files.write(cli.file("x.cf32"), Arrays.copyOfRange(all, CUT_BYTES, all.length));
        Files.write(cli.file("few.cf32"), Arrays.copyOf(all, 80_000));
        String forEach = "gr_meta_inline @x.cf32 @gr.dat + signed_wav @x.cf32 @signed.wav + split_wav @x.cf32 @part.wav"
                + " + numpy_complex128 @x.cf32 @x.npy + numpy_complex128 @x.cf32 @x.bin + matlab @x.cf32 @x.mat"
                + " + sigmf_retune @x.cf32 @retuned";
        Misfit.make(
                folder,
                forEach.replace("@", "t/"),
                forEach.replace("@", "sh/"),
                "csv t/few.cf32 t/x.csv",
                "sigmf_many_gaps t/x.cf32 t/gaps");
        for (Commands each : List.of(cli, layered)) {
            Files.copy(each.file("part-1.wav"), each.file("cat.wav"));
            Files.write(each.file("cat.wav"), Files.readAllBytes(each.file("part-2.wav")), StandardOpenOption.APPEND);
            each.succeed("rx @x.cf32" + lastLayer(each) + "@clean.ts" + RATE);
            assertThat(sent).contains(": " + each.packets("clean.ts").size() + " test packets");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "@gr.dat, 1.7 MHz",
        "@signed.wav, 'labelled cu8, but its samples look like cs8'",
        "@part-1.wav @part-2.wav, 1.7 MHz",
        "@cat.wav, 1.7 MHz",
        "@x.npy" + RATE + ", 1.7 MHz",
        "@x.bin" + RATE + ", look like cf64",
        "@x.mat" + RATE + ", the variable 'iq'",
        "@retuned.sigmf-meta --frequency 437M, following 437 MHz"
    })
    void givesTheCleanPackets(String input, String said) throws IOException {
        for (Commands each : List.of(cli, layered)) {
            Files.deleteIfExists(each.file("got.ts"));
            assertThat(each.succeed("rx " + input + lastLayer(each) + "@got.ts").err())
                    .contains(said);
            assertThat(each.packets("got.ts")).isEqualTo(each.packets("clean.ts"));
        }
    }

    @Test
    void textIsRefusedWithAWayToConvertIt() {
        Result result = cli.run("rx @x.csv");
        assertThat(result.status()).isOne();
        assertThat(result.err().lines()).singleElement().asString().contains("is text", "numpy.loadtxt");
    }

    /** One by one they took hours. */
    @Test
    @Timeout(100)
    void manyLongGapsAreCountedWithoutBeingWorkedThrough() throws IOException {
        assertThat(cli.run("rx @gaps.sigmf-meta --report @r.json").status()).isEqualTo(3);
        JsonNode report = cli.json("r.json");
        long lost = 189_999L * 9_999_999;
        assertThat(report.get("samples_dropped").asLong()).isEqualTo(lost);
        assertThat(report.get("signal_s").asDouble()).isCloseTo((lost + 200_000) * 35 / 64e6, within(0.001));
    }

    private static String lastLayer(Commands signal) {
        return signal == layered ? " --lp " : " --hp ";
    }
}
