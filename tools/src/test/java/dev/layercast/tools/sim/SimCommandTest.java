package dev.layercast.tools.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.layercast.tools.Layercast;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimCommandTest {
    private static final String SMALL =
            "hierarchical --alpha none,2 --decoder basic --snr 0:12:3 --errors 5 --max-blocks 2e1 --target 0.1,1e-9";

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    @Test
    void writesTheSameFolderOnAnyNumberOfThreads() throws IOException {
        assertThat(sim(SMALL + " --threads 1", "one")).as(err.toString()).isZero();
        assertThat(sim(SMALL + " --threads 3", "three")).isZero();

        Path one = folder.resolve("one");
        assertThat(one.toFile().list()).contains("ber.svg", "ber.png", "bler-lp.svg", "run.json");
        for (String name : one.toFile().list()) {
            assertThat(folder.resolve("three").resolve(name)).hasSameBinaryContentAs(one.resolve(name));
        }
        List<String> results = Files.readAllLines(one.resolve("results.csv"));
        assertThat(results.get(0))
                .isEqualTo(
                        "alpha,decoder,hp_rate,lp_rate,iterations,layer,snr_db,bits,bit_errors,blocks,block_errors,ber,bler,bler_low,bler_high");
        assertThat(results).contains("2,basic,1/3,1/3,8,hp,3,20480,0,20,0,0,0,0,0.161125");
        assertThat(Files.readAllLines(one.resolve("thresholds.csv")))
                .startsWith("alpha,decoder,hp_rate,lp_rate,iterations,layer,measure,target,snr_db")
                .contains("none,basic,1/3,,8,hp,ber,1e-9,")
                .anyMatch(row -> row.matches("2,basic,1/3,1/3,8,lp,ber,0.1,9\\.\\d\\d"));
        assertThat(ImageIO.read(one.resolve("ber.png").toFile()).getWidth()).isGreaterThan(1000);
    }

    @Test
    void theRecordedCommandIsTheSameRunAndAnotherSeedIsNot() throws IOException {
        assertThat(sim("vbem --alpha 4 --estimator perfect --snr 60 --max-blocks 1", "run"))
                .isZero();
        String command = new ObjectMapper()
                .readTree(folder.resolve("run/run.json").toFile())
                .path("command")
                .asText();
        assertThat(sim(command.replace("layercast sim ", ""), "run")).isZero();
        assertThat(err.toString()).contains("carrying on after 1 of 1 points");
        assertThat(sim(command.replace("layercast sim ", "").replace("seed=1", "seed=2"), "run"))
                .isOne();
        assertThat(err.toString()).contains("other settings");
    }

    @Test
    void anOptionThatNoCurveUsesIsPointedOut() {
        String run = "mimo --antennas 2 --draws 1 --receiver ica --snr 90 --max-blocks 1";
        assertThat(sim(run + " --iterations 3 --ambiguity true-channel", "run")).isZero();
        assertThat(err.toString()).contains("--iterations has no effect").doesNotContain("--ambiguity");
    }

    @Test
    void theoryIsDrawnBesideTheCurvesAndIsEmptyWhereItDoesNotApply() throws IOException {
        String run = "noncoherent --directions 2 --antennas 1 --receiver noncoherent --doppler 0,9 --snr 20";
        assertThat(sim(run, "run")).as(err.toString()).isZero();
        assertThat(sim(run, "run")).as(err.toString()).isZero();
        assertThat(folder.resolve("run/theory.svg")).isNotEmptyFile();
        List<String> results = Files.readAllLines(folder.resolve("run/results.csv"));
        assertThat(results.get(1)).endsWith(",0.00980392,0.0377219,0.00980392");
        assertThat(results.get(2)).endsWith(",,,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hierarchical --snr 5:1:1                    | must rise
            hierarchical --errors 0                     | --errors
            hierarchical --max-blocks -1                | --max-blocks
            hierarchical --max-blocks 1.5               | not a count
            hierarchical --errors 1e999999999           | not a count
            hierarchical --threads 0                    | --threads
            hierarchical --target NaN                   | --target
            hierarchical --alpha 3                      | use one of
            hierarchical --alpha ,                      | --alpha
            hierarchical --decoder auto                 | this link has no decoder auto; use basic, sequential, sequential-soft or turbo-bicm
            hierarchical --hp-rate 1/3c                 | complementary
            vbem --estimator wiener                     | this link has no estimator wiener; use ls, vbem, improved-vbem or perfect
            vbem --spark                                | spark-submit
            vbem --iterations 0                         | --iterations must be 1 to 100
            vbem --iterations 1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17 | 200 curves
            broadcast --standard t --decoder turbo-bicm | DVB-SH only
            broadcast --modulation qpsk --alpha 2       | two layers
            wcdma --k 0.6                               | --k must be 0.001 to 0.5, not 0.6
            wcdma --streams 3 --k2 0                    | --k2 must
            wcdma --streams 4                           | --streams must be 2 or 3, not 4
            wcdma --window 4                            | --window must be odd and 1 to 59, not 4
            wcdma --codes 16                            | 4 to 14
            mimo --antennas 9                           | 2 to 8
            mimo --receiver em                          | use one of zf, ica, sd-em, pilot-em, coded-em, perfect
            mimo --draws 0                              | 1 to 16
            noncoherent --directions 3                  | 2, 4 or 8
            noncoherent --doppler -1                    | --doppler
            broadcast --cfo 1G                          | --cfo
            """)
    void wrongUsageGetsOneLineAndNoFolder(String arguments, String complaint) {
        assertThat(sim(arguments, "run")).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).contains(complaint);
        assertThat(folder).isEmptyDirectory();
    }

    private int sim(String arguments, String out) {
        String[] words = Stream.concat(
                        Stream.of(("sim " + arguments).split(" ")),
                        Stream.of("--out", folder.resolve(out).toString()))
                .toArray(String[]::new);
        return Layercast.run(new PrintWriter(new StringWriter()), new PrintWriter(err), words);
    }
}
