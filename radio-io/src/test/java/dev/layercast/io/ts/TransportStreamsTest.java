package dev.layercast.io.ts;

import static dev.layercast.io.iq.Containers.join;
import static dev.layercast.io.ts.Streams.drain;
import static dev.layercast.io.ts.Streams.joined;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportStreamsTest {
    /** 50 packets for each picture of {@link Streams#video}. */
    private static final double BIT_RATE = 50 * 25 * 1504;

    private static final double TICKS_PER_SLOT = 27e6 / (50 * 25);
    private static final long PCR_WRAP = 300L << 33;

    @TempDir
    Path folder;

    @Property(tries = 200, seed = "1")
    void findsPacketsOfAnyLengthBetweenJunkAndACutEnd(
            @ForAll @IntRange(max = 2) int kind,
            @ForAll @IntRange(max = 3000) int junkBytes,
            @ForAll @IntRange(max = 187) int cutBytes,
            @ForAll @IntRange(min = 7, max = 400) int count)
            throws IOException {
        List<byte[]> packets =
                IntStream.range(0, count).mapToObj(Streams::plain).toList();
        byte[] junk = new byte[junkBytes + 1];
        new Random(junkBytes).nextBytes(junk);
        junk[0] = 0x47;
        byte[] stream = joined(packets, kind == 1 ? 4 : 0, kind == 2 ? 16 : 0);
        byte[] bytes = join(junk, stream, Arrays.copyOf(stream, cutBytes));
        List<byte[]> read = drain(pipe(bytes), 1000);
        // A sync byte just one packet before the stream cannot be told from a packet.
        assertThat(read.size()).isBetween(count, count + 1);
        assertThat(read.subList(read.size() - count, read.size())).containsExactlyElementsOf(packets);
    }

    @Test
    void aSinglePacketIsAStream() throws IOException {
        assertThat(drain(pipe(Streams.plain(1)), 10)).containsExactly(Streams.plain(1));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, PCR_WRAP - 27_000_000})
    void aVariableRateBecomesConstantWithExactPcrs(long firstPcr) throws IOException {
        int[] pictures =
                IntStream.range(0, 100).map(i -> i % 25 == 0 ? 300 : 5 + i % 7).toArray();
        List<byte[]> video = Streams.video(firstPcr, pictures);
        List<byte[]> sent = drain(pipe(joined(video, 0, 0)), 10_000);
        assertThat(sent.size()).isCloseTo(99 * 50 + pictures[99], within(1));
        assertThat(sent.stream().filter(packet -> !Streams.isNull(packet)).map(Streams::number))
                .containsExactlyElementsOf(video.stream().map(Streams::number).toList());
        assertPcrsFollowTheSlots(sent);
    }

    @Test
    void aLoopKeepsCountersAndClocksContinuous() throws IOException {
        Path file =
                Files.write(folder.resolve("a.ts"), joined(Streams.video(PCR_WRAP - 9_000_000, 9, 3, 4, 3, 2), 0, 0));
        List<byte[]> sent = drain(TransportStreams.read(file, Streams.at(BIT_RATE, true)), 2000);
        assertPcrsFollowTheSlots(sent);
        List<byte[]> carried =
                sent.stream().filter(packet -> !Streams.isNull(packet)).toList();
        assertThat(carried.size()).isCloseTo(8 * 21, within(1));
        for (int i = 0; i < carried.size(); i++) {
            assertThat(carried.get(i)[3] & 15).isEqualTo(i & 15);
        }
        List<Long> stamps =
                carried.stream().filter(Streams::isTimed).map(Streams::pts).toList();
        for (int i = 1; i < stamps.size(); i++) {
            assertThat(Math.floorMod(stamps.get(i) - stamps.get(i - 1), 1L << 33))
                    .isEqualTo(3600);
        }
    }

    @Test
    void aJumpOfTheClockTakesNoTime() throws IOException {
        var spliced = new ArrayList<>(Streams.video(0, 5, 5, 5));
        spliced.addAll(Streams.video(27_000_000_000L, 5, 5, 5));
        assertThat(drain(pipe(joined(spliced, 0, 0)), 10_000).size()).isBetween(200, 220);
    }

    @Test
    void aStreamThatIsTooFastIsRefusedWithBothRates() throws IOException {
        byte[] bytes =
                joined(Streams.video(0, IntStream.generate(() -> 100).limit(100).toArray()), 0, 0);
        String rates = "runs at 3.76\\d Mbit/s, but its layer carries 1.880 Mbit/s";
        Path file = Files.write(folder.resolve("a.ts"), bytes);
        assertThatThrownBy(() -> TransportStreams.read(file, Streams.at(BIT_RATE, false)))
                .hasMessageFindingMatch(rates);
        assertThatThrownBy(() -> drain(pipe(bytes), 100_000)).hasMessageFindingMatch(rates);
    }

    @Test
    void theRateInARefusalCarriesLaterAndFasterPartsToo() throws IOException {
        int[] pictures = IntStream.range(0, 200).map(i -> i < 100 ? 100 : 300).toArray();
        Path file = Files.write(folder.resolve("a.ts"), joined(Streams.video(0, pictures), 0, 0));
        double neededBitRate = catchThrowableOfType(
                        TooFastException.class, () -> TransportStreams.read(file, Streams.at(BIT_RATE, false)))
                .streamBitRate();
        assertThat(neededBitRate).isBetween(4 * BIT_RATE, 6.1 * BIT_RATE);
        assertThat(drain(TransportStreams.read(file, Streams.at(neededBitRate, false)), 100_000).stream()
                        .filter(packet -> !Streams.isNull(packet)))
                .hasSize(40_000);
    }

    @Test
    void aFastMultiplexOfMostlyNullPacketsFits() throws IOException {
        List<byte[]> video =
                Streams.video(0, IntStream.generate(() -> 200).limit(50).toArray());
        video.stream().filter(packet -> Streams.number(packet) % 10 != 0).forEach(packet -> {
            packet[1] = 0x1F;
            packet[2] = -1;
        });
        Path file = Files.write(folder.resolve("a.ts"), joined(video, 0, 0));
        List<byte[]> sent = drain(TransportStreams.read(file, Streams.at(BIT_RATE, false)), 100_000);
        assertThat(sent.stream().filter(packet -> !Streams.isNull(packet))).hasSize(1000);
        assertPcrsFollowTheSlots(sent);
    }

    @Test
    void anMp4IsRefusedWithTheCommandThatConvertsIt() {
        assertThatThrownBy(() -> drain(pipe("\0\0\0 ftypisom".getBytes(ISO_8859_1)), 1))
                .hasMessageContainingAll("is MP4", "ffmpeg -i 'in' -c copy -f mpegts");
    }

    /** ISO/IEC 13818-1 allows 500 ns, which is 13 ticks. */
    private static void assertPcrsFollowTheSlots(List<byte[]> sent) {
        long first = Streams.pcrTicks(sent.get(0));
        for (int slot = 0; slot < sent.size(); slot++) {
            if (Streams.isTimed(sent.get(slot))) {
                assertThat(Math.floorMod(Streams.pcrTicks(sent.get(slot)) - first, PCR_WRAP))
                        .isCloseTo(Math.round(slot * TICKS_PER_SLOT), within(13L));
            }
        }
    }

    private static PacketSource pipe(byte[] bytes) {
        return TransportStreams.read(ByteInput.of("in", new ByteArrayInputStream(bytes)), Streams.at(BIT_RATE, false));
    }
}
