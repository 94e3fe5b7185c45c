package dev.layercast.io.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged input is read or clearly refused, in a heap of 256 MB. {@code -Dfuzz.seconds=600} runs each parser long. */
class FuzzTest {
    @ParameterizedTest
    @EnumSource
    void theSeedsAreValid(Parser parser, @TempDir Path folder) throws IOException {
        for (byte[] seed : parser.seeds()) {
            parser.parse(seed, folder);
        }
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L << 20);
    }

    @Property(tries = 3000, seed = "1")
    void damageIsReadOrRefused(
            @ForAll Parser parser, @ForAll @IntRange(max = 11) int seed, @ForAll("edits") List<Edit> edits)
            throws IOException {
        Path folder = Files.createTempDirectory("layercast-fuzz");
        try {
            List<byte[]> seeds = parser.seeds();
            parser.accepts(Edit.applyAll(edits, seeds.get(seed % seeds.size())), folder);
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                files.forEach(file -> file.toFile().delete());
            }
            Files.delete(folder);
        }
    }

    @ParameterizedTest
    @EnumSource
    @EnabledIfSystemProperty(named = "fuzz.seconds", matches = "\\d+")
    void damageIsReadOrRefusedForLong(Parser parser, @TempDir Path folder) throws IOException {
        List<byte[]> seeds = parser.seeds();
        Iterator<List<Edit>> damage = Edit.lists().sampleStream().iterator();
        long endNanos = System.nanoTime() + Long.getLong("fuzz.seconds") * 1_000_000_000;
        int tries = 0;
        int accepted = 0;
        for (; System.nanoTime() - endNanos < 0; tries++) {
            List<Edit> edits = damage.next();
            try {
                accepted += parser.accepts(Edit.applyAll(edits, seeds.get(tries % seeds.size())), folder) ? 1 : 0;
            } catch (IOException | RuntimeException | Error e) {
                throw new AssertionError(parser + " seed " + tries % seeds.size() + " with " + edits, e);
            }
        }
        System.out.println(parser + ": " + tries + " inputs, " + accepted + " read, the rest refused");
        assertThat(accepted).isBetween(1, tries - 1);
    }

    @Provide
    Arbitrary<List<Edit>> edits() {
        return Edit.lists();
    }
}
