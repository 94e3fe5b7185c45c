package dev.layercast.tools;

import static dev.layercast.tools.Commands.SMALL;
import static dev.layercast.tools.Commands.await;
import static dev.layercast.tools.Commands.exitStatus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.tools.Commands.Result;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ffmpeg's video through the transmitter and the receiver. */
class VideoTest {
    /** Variable-rate, with no null packets, as ffmpeg makes by default. */
    private static final String ENCODE = "ffmpeg -f lavfi -i %s=size=160x120:rate=25 -t %s -c:v mpeg2video -q:v 8 ";

    private Commands cli;

    @BeforeEach
    void useFolder(@TempDir Path folder) {
        cli = new Commands(folder);
    }

    @Test
    void eachLayerCarriesItsVideoFrameForFrame() throws Exception {
        cli.tool(encode("testsrc", 2) + "@a.ts");
        cli.tool(encode("testsrc2", 1) + "@b.m2ts");
        cli.succeed("tx -o @air.wav --hp @a.ts --lp @b.m2ts" + SMALL);
        cli.succeed("rx @air.wav --hp @hp.ts --lp @lp.ts");
        assertThat(frames("hp.ts")).hasSize(50).isEqualTo(frames("a.ts"));
        assertThat(frames("lp.ts")).hasSize(25).isEqualTo(frames("b.m2ts"));
        assertThat(cli.tool("ffprobe -count_frames -show_entries stream=nb_read_frames @lp.ts"))
                .contains("nb_read_frames=25");
    }

    @Test
    void aLoopPlaysOnWithoutAFault() throws Exception {
        cli.tool(encode("testsrc", 0.6) + "@a.ts");
        cli.succeed("tx -o @air.wav --hp @a.ts --loop --seconds 2" + SMALL);
        cli.succeed("rx @air.wav --hp @hp.ts");
        List<long[]> pictures = cli.tool("ffprobe -show_entries packet=dts,pos -of csv=p=0 @hp.ts")
                .lines()
                .filter(line -> !line.isBlank())
                .map(line ->
                        Stream.of(line.split(",")).mapToLong(Long::parseLong).toArray())
                .toList();
        assertThat(pictures).hasSizeGreaterThan(3 * 15);
        for (int i = 1; i < pictures.size(); i++) {
            assertThat(pictures.get(i)[0] - pictures.get(i - 1)[0])
                    .as("90 kHz at 25 a second")
                    .isEqualTo(3600);
        }
        double passSeconds = 8 * (pictures.get(45)[1] - pictures.get(15)[1]) / (2 * 1.194e6);
        assertThat(passSeconds).isCloseTo(0.6, within(0.003));
    }

    @Test
    void theSettingThatARefusalSuggestsDoesFit() throws Exception {
        cli.tool("ffmpeg -f lavfi -i testsrc2=size=640x480:rate=25 -t 1 -c:v mpeg2video -q:v 3 @a.ts");
        Result refusal = cli.run("tx -o @air.cs8 --lp @a.ts");
        Matcher advice = Pattern.compile("runs at [\\d.]+ Mbit/s, but its layer carries 2.222 Mbit/s; use (.*?) \\(")
                .matcher(refusal.err());
        assertThat(advice.find()).as(refusal.err()).isTrue();
        assertThat(refusal.status()).isOne();
        assertThat(cli.file("air.cs8")).doesNotExist();
        cli.succeed("tx -o @air.cs8 --lp @a.ts " + advice.group(1));
    }

    @Test
    void everyPacketOfFfmpegsDatagramsComesBack() throws Exception {
        String url = Commands.freeUdpUrl();
        cli.tool(encode("testsrc2", 1.5) + "@a.ts");
        cli.tool("ffmpeg -i @a.ts -c copy -f mpegts @sent.ts");
        Process tx = cli.process("tx -o @air.wav --hp " + url + SMALL, "tx.err").start();
        try {
            await(() -> Files.readString(cli.file("tx.err")).contains("listening"));
            cli.tool("ffmpeg -re -i @a.ts -c copy -f mpegts " + url);
            assertThat(exitStatus(tx)).isZero();
        } finally {
            tx.destroyForcibly();
        }
        cli.succeed("rx @air.wav --hp @hp.ts");
        assertThat(withoutPcrs("hp.ts")).hasSizeGreaterThan(200).isEqualTo(withoutPcrs("sent.ts"));
    }

    @Test
    void ffmpegFindsTheVideoInTheUdpOutput() throws Exception {
        String url = Commands.freeUdpUrl();
        cli.tool(encode("testsrc", 2) + "@a.ts");
        List<String> sent = frames("a.ts");
        cli.succeed("tx -o @air.wav --lp @a.ts" + SMALL);
        Process player =
                cli.startTool("ffmpeg -analyzeduration 200000 -i " + url + " -frames:v 10 -f framemd5 @seen.txt");
        try {
            // Nothing tells when ffmpeg is listening, so the broadcast is repeated until it has seen enough.
            await(() -> !player.isAlive() || cli.run("rx @air.wav --lp " + url).status() != 0);
            assertThat(exitStatus(player)).isZero();
        } finally {
            player.destroyForcibly();
        }
        assertThat(hashes(Files.readString(cli.file("seen.txt")))).hasSize(10).isSubsetOf(sent);
    }

    private static String encode(String pattern, double seconds) {
        return String.format(Locale.ROOT, ENCODE, pattern, seconds);
    }

    /** A hash of each decoded picture. */
    private List<String> frames(String name) throws IOException, InterruptedException {
        return hashes(cli.tool("ffmpeg -i @" + name + " -f framemd5 -"));
    }

    private static List<String> hashes(String framemd5) {
        return framemd5.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.replaceFirst(".* ", ""))
                .toList();
    }

    private List<ByteBuffer> withoutPcrs(String name) throws IOException {
        List<ByteBuffer> packets = cli.packets(name);
        packets.stream()
                .filter(packet -> (packet.get(3) & 0x20) != 0 && packet.get(4) != 0 && (packet.get(5) & 0x10) != 0)
                .forEach(packet -> packet.put(6, new byte[6]));
        return packets;
    }
}
