package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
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

/** The recordings of {@code misfit}, of DVB-T 8K 64-QAM, in which one slipped sample loses packets. */
class MisfitTest {
    private static final String RATE = " --sample-rate 64e6/35";

    /** 300 of the 408 symbols of null packets are cut off, so that the seams fall among the test packets. */
    private static final int CUT_BYTES = 300 * 8448 * 8;

    private static Commands cli;
    private static List<ByteBuffer> clean;

    @BeforeAll
    static void makeFiles(@TempDir Path folder) throws Exception {
        cli = new Commands(folder);
        String sent = cli.succeed("tx -o @x.cf32 --seconds 0.4 --standard t --bandwidth 1.7 --fft 8k --guard 1/32"
                        + " --modulation 64qam --alpha none --hp-rate 3/4")
                .err();
        byte[] all = Files.readAllBytes(cli.file("x.cf32"));
        Files.write(cli.file("x.cf32"), Arrays.copyOfRange(all, CUT_BYTES, all.length));
        Files.write(cli.file("few.cf32"), Arrays.copyOf(all, 80_000));
        Misfit.make(
                folder,
                "gr_meta_inline x.cf32 gr.dat",
                "signed_wav x.cf32 signed.wav",
                "split_wav x.cf32 part.wav",
                "numpy_complex128 x.cf32 x.npy",
                "numpy_complex128 x.cf32 x.bin",
                "matlab x.cf32 x.mat",
                "csv few.cf32 x.csv",
                "sigmf_retune x.cf32 retuned",
                "sigmf_many_gaps x.cf32 gaps");
        Files.copy(cli.file("part-1.wav"), cli.file("cat.wav"));
        Files.write(cli.file("cat.wav"), Files.readAllBytes(cli.file("part-2.wav")), StandardOpenOption.APPEND);
        cli.succeed("rx @x.cf32 --hp @clean.ts" + RATE);
        clean = cli.packets("clean.ts");
        assertThat(sent).contains(": " + clean.size() + " test packets");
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
        Files.deleteIfExists(cli.file("got.ts"));
        assertThat(cli.succeed("rx " + input + " --hp @got.ts").err()).contains(said);
        assertThat(cli.packets("got.ts")).isEqualTo(clean);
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
}
