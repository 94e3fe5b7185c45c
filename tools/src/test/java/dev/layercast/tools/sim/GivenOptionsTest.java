package dev.layercast.tools.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.tools.Releases;
import dev.layercast.tools.cli.Spellings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class GivenOptionsTest {
    /** Otherwise the same words would no longer find, or be let into, the folder that a release made for them. */
    @Test
    void whatWasTypedForAReleaseKeepsItsFolderAndItsRecordedCommand() throws IOException {
        var links = new HashSet<String>();
        for (Path listing : Releases.each("runs.txt")) {
            for (String line : Files.readAllLines(listing)) {
                String typed = line.split(" : ")[0];
                CommandLine sim = Spellings.register(new CommandLine(new SimCommand()));
                var given = new GivenOptions(
                        sim.parseArgs(typed.split(" ")).subcommand().commandSpec(), Optional.empty());
                assertThat(String.join(" : ", typed, given.folderName(), given.command()))
                        .isEqualTo(line);
                links.add(given.spec().name());
            }
        }
        assertThat(links).contains("hierarchical", "vbem", "broadcast", "wcdma", "mimo", "noncoherent");
    }
}
