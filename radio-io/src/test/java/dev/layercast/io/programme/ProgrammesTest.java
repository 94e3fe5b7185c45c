package dev.layercast.io.programme;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgrammesTest {
    private static final Path SAMPLES = Path.of("../../shared/samples/ts");

    @Test
    void theCrcHasItsCheckValue() {
        assertThat(Section.crc("123456789".getBytes(UTF_8), 9)).isEqualTo(0x0376E6E7);
    }

    @Test
    void aTableThatFailsItsCrcIsIgnored() throws IOException {
        List<byte[]> sections = Multiplexes.sections();
        assertThat(list(Multiplexes.stream(sections)))
                .containsExactly(new Programme(1, "One", "BBC"), new Programme(2, "Two", "x".repeat(200)));
        sections.get(3)[25] ^= 1;
        assertThat(list(Multiplexes.stream(sections)))
                .containsExactly(new Programme(1, null, null), new Programme(2, null, null));
    }

    @Test
    void aNewVersionReplacesTheOldOnlyOnceItApplies() throws IOException {
        var sections = new ArrayList<>(Multiplexes.sections());
        sections.addAll(sections.subList(0, 3));
        byte[] renamed = Multiplexes.section(0x42, 7, "0001FF" + Multiplexes.service(1, "BBC", "Uno"));
        sections.add(renamed);
        renamed[5] = (byte) 0xC2;
        Multiplexes.sealed(renamed);
        assertThat(list(Multiplexes.stream(sections)))
                .extracting(Programme::name)
                .containsExactly("One", "Two");
        renamed[5] = (byte) 0xC3;
        Multiplexes.sealed(renamed);
        assertThat(list(Multiplexes.stream(sections)))
                .extracting(Programme::name)
                .containsExactly("Uno", null);
    }

    @ParameterizedTest
    @CsvSource({"1, 0 100 201 211 11 201 211", "oNE, 0 11 100 201 211 201 211", "Two, 0 11 11 100 202 202"})
    void aProgrammeIsTakenOutFromItsFirstPacketOn(String wanted, String pids) throws IOException {
        byte[] taken = filter(wanted, false, Multiplexes.stream(Multiplexes.sections()));
        assertThat(IntStream.range(0, taken.length / 188)
                        .mapToObj(i -> Integer.toHexString(ProgrammeTables.trustedPid(taken, 188 * i))))
                .containsExactly(pids.split(" "));
        assertThat(list(taken))
                .hasSize(1)
                .first()
                .isEqualTo(ProgrammeFilter.find(wanted, list(Multiplexes.stream(Multiplexes.sections())))
                        .orElseThrow());
    }

    @Test
    void aPacedStreamKeepsItsRate() throws IOException {
        byte[] stream = Multiplexes.stream(Multiplexes.sections());
        assertThat(filter("2", true, stream)).hasSameSizeAs(stream);
        assertThat(filter("3", false, stream)).isEmpty();
    }

    /** These are the names that the samples' notes give. They are of the network's other multiplexes too. */
    @Test
    void frenchNamesAreReadInTheirCharacterSet() throws IOException {
        assumeTrue(Files.exists(SAMPLES), "needs the public sample files");
        byte[] stream = Files.readAllBytes(SAMPLES.resolve("fr-tnt-si.ts"));
        var reader = new SectionReader();
        var sections = new ArrayList<Section>();
        for (int at = 0; at < stream.length; at += 188) {
            if (ProgrammeTables.trustedPid(stream, at) == Section.SDT_PID) {
                reader.accept(stream, at, sections);
            }
        }
        assertThat(sections.stream()
                        .flatMap(section -> Service.in(section).stream())
                        .map(service -> service.programme().name()))
                .contains("Chérie 25", "France Ô", "RMC Découverte", "TF1 Séries Films", "viàGrandParis");
    }

    /** Damage to a section gets a right CRC, or it would never reach the parsers. */
    @Property(tries = 1000, seed = "1")
    void damagedTablesLeaveCleanNamesAndAValidStream(@ForAll long seed) throws IOException {
        var random = new SplittableRandom(seed);
        var sections = new ArrayList<>(Multiplexes.sections());
        sections.addAll(Multiplexes.sections());
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int which = random.nextInt(sections.size());
            byte[] section = sections.get(which);
            if (random.nextInt(4) == 0) {
                section = Arrays.copyOf(section, 8 + random.nextInt(random.nextBoolean() ? 30 : 1100));
                ByteBuffer.wrap(section).putShort(1, (short) (0xB000 | section.length - 3));
            }
            section[random.nextInt(Math.min(section.length, 48))] =
                    (byte) random.nextInt(random.nextBoolean() ? 32 : 256);
            sections.set(which, Multiplexes.sealed(section));
        }
        byte[] stream = Multiplexes.stream(sections);
        for (int edits = random.nextInt(3); edits > 0; edits--) {
            stream[188 * random.nextInt(stream.length / 188) + 1 + random.nextInt(7)] = (byte) random.nextInt();
        }
        assertThat(list(stream))
                .allSatisfy(programme ->
                        assertThat(programme.name() + programme.provider()).doesNotContainPattern("\\p{Cc}"));
        for (String wanted : List.of("1", "Two")) {
            byte[] taken = filter(wanted, false, stream);
            assertThat(list(taken)).hasSize(taken.length == 0 ? 0 : 1);
        }
    }

    private static List<Programme> list(byte[] stream) throws IOException {
        var tables = new ProgrammeTables((packets, count) -> {});
        tables.write(stream, stream.length / 188);
        return tables.programmes();
    }

    private static byte[] filter(String wanted, boolean keepsRate, byte[] stream) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var filter =
                new ProgrammeFilter(wanted, keepsRate, (packets, count) -> out.write(packets, 0, 188 * count))) {
            for (int at = 0; at < stream.length; at += 188) {
                filter.write(Arrays.copyOfRange(stream, at, at + 188), 1);
            }
        }
        return out.toByteArray();
    }
}
