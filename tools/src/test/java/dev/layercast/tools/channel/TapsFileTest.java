package dev.layercast.tools.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.layercast.io.bytes.RefusedException;
import dev.layercast.receiver.channel.Tap;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts here, a slash ends a line. */
class TapsFileTest {
    private static final List<Tap> TAPS = List.of(new Tap(0, -0.5, null), new Tap(1.125, -3, 40.0));
    private static final String PLAIN = "delay_us,power_db,doppler_hz\n0,-0.5,\n1.125,-3,40\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delay_us,power_db,doppler_hz/0,-0.5/1.125,-3,40",
                "delay_us;power_db;doppler_hz\r/0;-0,5;\r/1,125;-3;40\r/;;\r/",
                "sep=;/Site 4, north; by car//delay_us;power_db;doppler_hz/0;-0.5/1.125;-3;40",
                "delay_us\tpower_db\tdoppler_hz\r0\t\u22120,5\r1,125\t-3\t40",
                "\"Doppler (Hz)\", \"Power [dB]\", \"Delay (\u00b5s)\"/40 Hz, -3 dB, 1.125 \u00b5s/, -.5, 0",
                "delay_us,power_db,doppler_hz/0,\"-0,5\"/\"1,125\",-3,40",
                "# delay_us power_db doppler_hz/0.0e+00   -5.0e-01/# the hill/  1.125e+00 -3.0e+00 4.0e+01",
                ",delay_us,power_db,doppler_hz/0,0,-0.5,/1,1.125,-3,40",
                "```csv/delay_us,power_db,doppler_hz/\uff10,-0.5/1.125,-3,40/```",
                "1.125,-3,40/0,-0.5",
                "1,125;-3;40/0;-0,5"
            })
    void readsATableHoweverItIsSaved(String text) throws IOException {
        var notes = new ArrayList<String>();
        assertThat(TapsFile.parse("taps.csv", text.replace('/', '\n'), notes::add))
                .isEqualTo(TAPS);
        assertThat(notes).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAnyUnicodeWithOrWithoutItsMark(String charset, @TempDir Path folder) throws IOException {
        for (String mark : List.of("", "\ufeff")) {
            Path file = Files.writeString(folder.resolve("taps.csv"), mark + PLAIN, Charset.forName(charset));
            assertThat(TapsFile.read(file, note -> {})).isEqualTo(TAPS);
        }
    }

    @Test
    void saysWhichColumnsItDoesNotUse() throws IOException {
        var notes = new ArrayList<String>();
        TapsFile.parse("taps.csv", "delay_us,power_db,phase\033deg\n0,0,90", notes::add);
        assertThat(notes).singleElement().asString().contains("not 'phase?deg'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                           | is empty
            delay_us,power_db                            | has 0 taps
            delay_ns,power_db/0,0                        | has no column delay_us
            delay_us,gain/0,0                            | has no column power_db
            delay_us,power_db,doppler_khz/0,0,1          | name it doppler_hz
            delay_us,power_db,Delay (us)/0,0,1           | names delay_us twice
            delay_us,power_db/0,0//1,5,-3                | line 4 has more cells
            delay_us,power_db/0,0/2                      | line 3 has no power_db
            delay_us,power_db/0,NaN                      | line 2 has a power_db of 'NaN', which is not a number
            delay_us,power_db/0,0/#VALUE!,-3             | line 3 has a delay_us of '#VALUE!'
            delay_us,power_db/5 ms,0                     | is not a number
            delay_us;power_db/0;0/1,250;-3               | ambiguous
            delay_us;power_db/0;0/1.250;-3               | ambiguous
            delay_us,power_db/-1,0                       | a delay must be 0 to 100000
            delay_us,power_db,doppler_hz/0,0,-40         | Doppler shift must be 0 to 10000
            0,0,0,0                                      | no header
            """)
    void refusesWhatItCannotBeSureOf(String text, String complaint) {
        assertThatIOException()
                .isThrownBy(() -> TapsFile.parse("taps.csv", text.replace('/', '\n'), note -> {}))
                .withMessageStartingWith("taps.csv: ")
                .withMessageContaining(complaint);
    }

    @Test
    void refusesTooManyTapsAndTooLongAFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("taps.csv"), "0,0\n".repeat(Tap.MOST));
        assertThat(TapsFile.read(file, note -> {})).hasSize(Tap.MOST);
        Files.writeString(file, "0,0\n".repeat(Tap.MOST + 1));
        assertThatIOException()
                .isThrownBy(() -> TapsFile.read(file, note -> {}))
                .withMessageContaining("1 to 64");
        Files.writeString(file, " ".repeat(70_000));
        assertThatIOException()
                .isThrownBy(() -> TapsFile.read(file, note -> {}))
                .withMessageContaining("64 KiB");
    }

    @Property(tries = 200, seed = "1")
    void anyDelaysComeBackWithEitherDecimalMark(
            @ForAll @Size(min = 1, max = 8) List<@DoubleRange(max = 2000) @Scale(3) Double> delays,
            @ForAll boolean withCommas)
            throws IOException {
        String text = delays.stream()
                .map(delay -> delay + ";-2.5")
                .collect(Collectors.joining("\n", "delay_us;power_db\n", ""));
        assertThat(TapsFile.parse("taps.csv", withCommas ? text.replace('.', ',') : text, note -> {}))
                .extracting(Tap::delayUs)
                .isEqualTo(delays.stream().sorted().toList());
    }

    @Test
    void anyDamageGivesTapsOrOneLine() {
        var random = new Random(1);
        List<String> pieces = List.of(
                ", ; \t | \" ' \n \r # . - + e E 0 9 999999999 e999 \0 \033 \u2212 \u00a0 \u0663 us dB delay_us power_db"
                        .split(" "));
        int read = 0;
        for (int round = 0; round < 3000; round++) {
            var text = new StringBuilder(random.nextInt(4) == 0 ? PLAIN.substring(PLAIN.indexOf('0')) : PLAIN);
            for (int edit = random.nextInt(4); edit >= 0; edit--) {
                int at = random.nextInt(text.length());
                String piece = random.nextInt(8) == 0 ? " " : pieces.get(random.nextInt(pieces.size()));
                text.replace(at, at + random.nextInt(3), piece);
            }
            try {
                assertThat(TapsFile.parse("taps.csv", text.toString(), note -> {}))
                        .isNotEmpty();
                read++;
            } catch (RefusedException e) {
                assertThat(e.getMessage()).matches("taps.csv: \\P{Cc}+; \\P{Cc}+");
            }
        }
        assertThat(read).isBetween(100, 2900);
    }
}
