package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    /** Completes its last argument. */
    private static final String DRIVER = """
            set -u; source "$0"
            COMP_WORDS=(./layercast "$@") COMP_CWORD=$#
            _layercast; printf %s "${COMPREPLY[*]}"
            """;

    private static Path script;

    @BeforeAll
    static void write(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(Path.of("/bin/bash")), "needs bash");
        script = Files.writeString(folder.resolve("completion.bash"), Completion.script());
    }

    /** Where it offers nothing, bash offers file names. */
    @ParameterizedTest
    @CsvSource({
        "lo, loopback",
        "--ver, --version",
        "sim hi, hierarchical",
        "rx --sample, --sample-rate",
        "rx a --decoder s, sequential sequential-soft",
        "rx a --estimator w, wiener",
        "sim mimo --channel i, ill-conditioned",
        "tx --modulation q, qpsk",
        "tx --format cs, cs8 cs16 cs24 cs24in32 cs32 cs64",
        "tx -o rx --fo, --force --format",
        "rx c, ''",
        "rx a --hp l, ''"
    })
    void completes(String line, String offered) throws Exception {
        var command = new ArrayList<>(List.of("/bin/bash", "-c", DRIVER, script.toString()));
        command.addAll(List.of(line.split(" ")));
        Process bash = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(bash.getInputStream()).hasContent(offered);
    }
}
