package dev.layercast.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.ts.TooFastException;
import dev.layercast.io.ts.TransportStreams;
import dev.layercast.io.ts.TransportStreams.Sending;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a layer is given of ffmpeg's files and of real multiplexes: every packet, and no picture later than it may be. */
class BurstyVideoTest {
    private static final String NOISE_BETWEEN = "-vf noise=alls=80:allf=t:enable='between(t,%s)' ";

    private static Commands cli;

    private final List<String> notes = new ArrayList<>();

    @BeforeAll
    static void encode(@TempDir Path folder) throws Exception {
        cli = new Commands(folder);
        String mpeg2 = "-c:v mpeg2video -q:v 6 ";
        cli.tool("ffmpeg -f lavfi -i testsrc=d=6:s=160x120:r=25 -f lavfi -i sine=d=6 "
                + "-c:v mpeg2video -b:v 200k -b:a 64k @even.ts -t 0.6 @short.ts "
                + NOISE_BETWEEN.formatted("0,1") + mpeg2 + "-an @early.ts "
                + NOISE_BETWEEN.formatted("2,3") + mpeg2 + "-b:a 64k @middle.ts "
                + NOISE_BETWEEN.formatted("5,6") + mpeg2 + "-bf 2 -an @late.ts "
                + NOISE_BETWEEN.formatted("2,2.3") + mpeg2 + "-an -muxdelay 0.1 @tight.ts "
                + NOISE_BETWEEN.formatted("1,2") + mpeg2
                + "-an -mpegts_start_pid 0x300 -output_ts_offset 95440 @wraps.ts "
                + NOISE_BETWEEN.formatted("3,4") + mpeg2 + "-an -muxrate 4M @padded.ts "
                + "-map 0:v -map 0:v -map 1:a -filter:v:1 noise=alls=80:allf=t:enable='between(t,2,3)' " + mpeg2
                + "-b:a 64k -program st=0:st=2 -program st=1 @programmes.ts");
        join("joined.ts", "late.ts", "early.ts", "middle.ts");
        join("other-pids.ts", "late.ts", "wraps.ts", "even.ts");
        Misfit.make(folder, "ts_new_pcr_pid even.ts new-pcr-pid.ts", "ts_cut_packet short.ts cut.ts");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "even",
                "early",
                "middle",
                "late",
                "tight",
                "wraps",
                "padded",
                "programmes",
                "joined",
                "other-pids",
                "new-pcr-pid"
            })
    void ffmpegsFiles(String name) throws IOException {
        assertFitsOrIsRefused(cli.file(name + ".ts"));
        assertThat(notes.isEmpty())
                .as("only bursts need the clock set back")
                .isEqualTo(name.matches("even|new-pcr-pid"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"it-rai-dvbt.ts", "with-errors.ts"})
    void realMultiplexes(String name) throws IOException {
        Path file = Path.of("..", "..", "shared", "samples", "ts", name);
        assumeTrue(Files.exists(file), "needs the public samples");
        assertFitsOrIsRefused(file);
    }

    @Test
    void aPipeGetsAWarningWhereAFileGetsItsClockSetBack() throws IOException {
        Path file = cli.file("middle.ts");
        double bitRate = 8.0 * Files.size(file) / 3;
        Timeline before = Timeline.of(Files.readAllBytes(file));
        Timeline piped = Timeline.of(sent(TransportStreams.read(ByteInput.open(file), sending(bitRate, false))));
        assertThat(piped.overdue()).hasSizeGreaterThan(before.overdue().size() + 10);
        assertThat(notes).hasSize(2).first().asString().contains("makes pictures late", "-maxrate");
        notes.clear();
        assertThat(Timeline.of(sent(TransportStreams.read(file, sending(bitRate, false))))
                        .overdue())
                .isSubsetOf(before.overdue());
        assertThat(notes).singleElement().asString().contains("PCRs are set back");
    }

    @ParameterizedTest
    @ValueSource(strings = {"late.ts", "joined.ts"})
    void aLoopKeepsItsPaceAndItsPicturesInTime(String name) throws IOException {
        Path file = cli.file(name);
        double seconds = name.equals("late.ts") ? 6 : 18;
        double bitRate = 3 * 8.0 * Files.size(file) / seconds;
        var out = new ByteArrayOutputStream();
        try (PacketSource source = TransportStreams.read(file, sending(bitRate, true))) {
            byte[] packet = new byte[188];
            while (out.size() < 4.5 * seconds * bitRate / 8 && source.read(packet)) {
                out.writeBytes(packet);
            }
        }
        Timeline looped = Timeline.of(out.toByteArray());
        assertThat(looped.overdue()).isEmpty();
        assertThat(looped.packets().size() * 188.0 / Files.size(file)).isBetween(4.0, 5.0);
    }

    @Test
    void aClipOnOtherPidsKeepsItsOwnPace() throws IOException {
        double bitRate = 2e6;
        byte[] sent = sent(TransportStreams.read(cli.file("new-pcr-pid.ts"), sending(bitRate, false)));
        assertThat(8 * sent.length / bitRate).as("a quarter of 6 s, and 6 s").isCloseTo(7.5, within(0.3));
    }

    @Test
    void onlyACutPacketIsDropped() throws IOException {
        var expected = new ArrayList<>(
                Timeline.of(Files.readAllBytes(cli.file("short.ts"))).packets());
        expected.remove(expected.size() / 2);
        assertThat(cli.succeed("tx -o @air.wav --hp @cut.ts" + MisfitTest.UNFORGIVING)
                        .err())
                .contains("cut.ts: dropped 1 damaged packet");
        cli.succeed("rx @air.wav --hp @got.ts");
        assertThat(Timeline.of(Files.readAllBytes(cli.file("got.ts"))).packets())
                .isEqualTo(expected);
    }

    /** From the rate that a refusal names down to the slowest layer that takes it, which holds bursts up the longest. */
    private void assertFitsOrIsRefused(Path file) throws IOException {
        Timeline before = Timeline.of(Files.readAllBytes(file));
        assertThat(before.pictures()).isGreaterThan(20);
        double needed = catchThrowableOfType(
                        TooFastException.class, () -> TransportStreams.read(file, sending(50e3, false)))
                .streamBitRate();
        for (double bitRate = needed; ; bitRate *= 0.75) {
            Timeline after;
            try {
                after = Timeline.of(sent(TransportStreams.read(file, sending(bitRate, false))));
            } catch (TooFastException e) {
                assertThat(bitRate).isLessThan(needed);
                break;
            }
            assertThat(after.packets()).isEqualTo(before.packets());
            assertThat(after.overdue()).as("at %.0f bit/s", bitRate).isSubsetOf(before.overdue());
        }
        assertThat(notes).allMatch(note -> note.contains("set back"));
    }

    private Sending sending(double bitRate, boolean loop) {
        return new Sending(bitRate, loop, Double.POSITIVE_INFINITY, notes::add);
    }

    private static byte[] sent(PacketSource source) throws IOException {
        try (source) {
            var out = new ByteArrayOutputStream();
            byte[] packet = new byte[188];
            while (source.read(packet)) {
                out.writeBytes(packet);
            }
            return out.toByteArray();
        }
    }

    private static void join(String name, String... clips) throws IOException {
        var out = new ByteArrayOutputStream();
        for (String clip : clips) {
            out.writeBytes(Files.readAllBytes(cli.file(clip)));
        }
        Files.write(cli.file(name), out.toByteArray());
    }
}
