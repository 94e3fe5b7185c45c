package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the peer that makes awkward files. Without its packages the test is skipped, or fails if CI is true. */
final class Misfit {
    private static final Path SCRIPT = Path.of("..", "receiver", "src", "test", "peers", "misfit");

    private Misfit() {}

    /** Each case is {@code CASE IN OUT}, with names in the folder. */
    static void make(Path folder, String... cases) throws IOException, InterruptedException {
        String line = String.join(" + ", cases);
        require("scipy", "python3-scipy");
        if (line.contains("gr_meta_sink")) {
            require("gnuradio", "gnuradio");
        }
        var command = new ArrayList<>(
                List.of("/usr/bin/python3", SCRIPT.toAbsolutePath().toString()));
        command.addAll(List.of(line.split(" ")));
        Path log = folder.resolve("misfit.log");
        int status = Commands.exitStatus(new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        assertThat(status).as(Files.readString(log)).isZero();
    }

    static void require(String module, String debianPackage) {
        Path path = Path.of("/usr/lib/python3/dist-packages", module);
        if ("true".equals(System.getenv("CI"))) {
            assertThat(path).as("needs the Debian package " + debianPackage).exists();
        }
        assumeTrue(Files.exists(path), "needs the Debian package " + debianPackage);
    }
}
