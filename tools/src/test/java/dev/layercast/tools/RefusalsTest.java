package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input gets one line that names the cause, and leaves every file as it was. */
class RefusalsTest {
    private static Commands cli;

    @BeforeAll
    static void makeFiles(@TempDir Path folder) throws IOException {
        cli = new Commands(folder);
        cli.succeed("tx -o @a.sigmf-data --seconds 0.01 --format cs8" + Commands.SMALL);
        Files.write(cli.file("b.cs8"), new byte[2]);
        Files.createFile(cli.file("empty.cf32"));
        Files.write(cli.file("film.ts"), new byte[] {0, 0, 0, 32, 'f', 't', 'y', 'p'});
        Files.write(cli.file("one.ts"), ("G" + "x".repeat(187)).getBytes("US-ASCII"));
        Files.createSymbolicLink(cli.file("link.ts"), cli.file("a.sigmf-data"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 | transmit                                       | unknown command 'transmit'
            2 | tx                                             | --output
            2 | rx                                             | IN
            2 | tx -o @x --bandwith 8                          | did you mean --bandwidth
            2 | tx -o @x --fft 3k                              | use one of 1k, 2k, 4k, 8k
            2 | tx -o @x --modulation 64qam                    | DVB-SH has no 64qam
            2 | tx -o @x --standard t --hp-rate 1/3            | DVB-T has no rate 1/3
            2 | tx -o @x --modulation qpsk --lp @one.ts        | --lp needs two layers
            2 | tx -o @x --interleaver 5/47/3/0/0              | do not divide
            2 | tx -o @x --seconds -1                          | more than 0 seconds
            2 | tx -o @x --sample-rate ten                     | not a number
            2 | tx -o @x --sample-rate 2M                      | cannot hold a signal
            2 | tx -o @x --loop                                | add --seconds
            2 | tx -o udp://127.0.0.1:1234                     | UDP is for transport streams
            2 | loopback --cn NaN                              | not a number
            2 | loopback --threads 0                           | threads must be 1 to 64
            2 | rx @a.sigmf-data --hp - --report -             | only one output
            2 | rx @a.sigmf-data --hp srt://127.0.0.1:1234     | udp://HOST:PORT
            2 | rx @a.sigmf-data --hp udp://127.0.0.1          | a port of 1 to 65535
            2 | tx -o @x --hp udp://127.0.0.1:0                | a port of 1 to 65535
            1 | rx @missing.cf32 --hp @one.ts                  | no such file
            1 | rx @empty.cf32                                 | is empty
            1 | rx @                                           | is a folder
            1 | rx @a.sigmf-data --bandwidth 8                 | too low a rate for a bandwidth of 8 MHz
            1 | rx @a.sigmf-data --offset 3M                   | cannot hold a signal
            1 | rx @a.sigmf-data --hp @a.sigmf-meta --force    | also an input
            1 | rx @a.sigmf-data --hp @link.ts                 | also an input
            1 | rx @a.sigmf-data --record @a --force           | also an input
            1 | rx @a.sigmf-data --hp @x --lp @./x             | two outputs
            1 | rx @a.sigmf-data --hp @one.ts --lp @no/x       | folder does not exist
            1 | channel @a.sigmf-meta @a.sigmf-data --force    | also an input
            1 | tx -o @one.ts --hp @one.ts --force             | also an input
            1 | tx -o @a.sigmf-meta                            | --force
            1 | loopback --report @a.sigmf-data                | is a recording; choose another name
            1 | rx @a.sigmf-data --hp @b.cs8 --force           | is a recording; choose another name
            1 | tx -o @a.sigmf-data --force --hp @film.ts      | ffmpeg -i
            """)
    void refuses(int status, String line, String cause) throws IOException {
        String before = listing();
        Result result = cli.run(line);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .startsWith("layercast: ")
                .contains(cause);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.out()).isEmpty();
        assertThat(listing()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tx -o /dev/full", "rx @a.sigmf-data --hp /dev/full"})
    void namesAFullDisk(String line) {
        assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
        Result result = cli.run(line);
        assertThat(result.status()).isOne();
        assertThat(result.err().lines()).singleElement().asString().contains("the disk is full");
    }

    @Test
    void aNameStaysTextOnATerminal() {
        assertThat(cli.run("rx @\033[2Jx").err()).contains("?[2Jx").doesNotContain("\033");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tx", "rx", "channel", "loopback"})
    void helpEndsInExamples(String command) {
        assertThat(cli.succeed(command + " --help").out()).containsPattern("Examples:\\R  layercast " + command);
    }

    private static String listing() throws IOException {
        try (Stream<Path> files = Files.list(cli.folder())) {
            return files.sorted()
                    .map(file -> file + " " + file.toFile().length() + " "
                            + file.toFile().lastModified())
                    .toList()
                    .toString();
        }
    }
}
