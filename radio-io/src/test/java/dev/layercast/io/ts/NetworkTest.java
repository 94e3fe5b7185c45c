package dev.layercast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** RTP, multicast and the options of a URL, all on the loopback interface. */
class NetworkTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final byte[] STREAM =
            Streams.joined(IntStream.range(0, 21).mapToObj(Streams::plain).toList(), 0, 0);

    @Test
    void rtpLeavesWithItsHeaderFromTheLocalAddress() throws IOException {
        try (var listener = new DatagramSocket(0, LOOPBACK)) {
            listener.setSoTimeout(30_000);
            String url = "rtp://127.0.0.1:" + listener.getLocalPort() + "?localaddr=127.0.0.1";
            try (var sink = new UdpSink(UdpAddress.parse(url), () -> 100 * 1316 * 8)) {
                sink.write(STREAM, 21);
            }
            var got = new ArrayList<ByteBuffer>();
            for (int i = 0; i < 3; i++) {
                var datagram = new DatagramPacket(new byte[2000], 2000);
                listener.receive(datagram);
                assertThat(datagram.getLength()).isEqualTo(1328);
                ByteBuffer bytes = ByteBuffer.wrap(datagram.getData());
                got.add(bytes);
                assertThat(bytes.getChar(0)).isEqualTo((char) 0x8021);
                assertThat(bytes.getChar(2)).isEqualTo((char) (got.get(0).getChar(2) + i));
                assertThat(bytes.getInt(4) - got.get(0).getInt(4))
                        .as("10 ms at 90 kHz")
                        .isGreaterThanOrEqualTo(899 * i);
                assertThat(bytes.getInt(8)).isEqualTo(got.get(0).getInt(8));
                assertThat(bytes.slice(12, 1316)).isEqualTo(ByteBuffer.wrap(STREAM, 1316 * i, 1316));
            }
        }
    }

    @Test
    void rtpIsPutInOrderAcrossTheWrapOfItsNumbers() {
        var receiver = new RtpReceiver(false);
        for (int number : new int[] {0, 2, 1, 1, 3, 6, 5}) {
            receiver.add(Streams.rtp(65_534 + number, Streams.plain(number)));
        }
        assertThat(numbers(receiver)).containsExactly(0, 1, 2, 3);
        receiver.flush();
        assertThat(numbers(receiver)).containsExactly(5, 6);
        assertThat(receiver.lostDatagrams()).isOne();
    }

    @Test
    void rtpMayHaveSourcesAnExtensionAndPaddingOrBeNoneAtAll() {
        var receiver = new RtpReceiver(true);
        ByteBuffer datagram = ByteBuffer.allocate(12 + 8 + 8 + 188 + 3).putInt(0xB260_0001);
        receiver.add(datagram.putInt(20, 1)
                .put(28, Streams.plain(7))
                .put(218, (byte) 3)
                .array());
        receiver.add(Streams.plain(8));
        assertThat(numbers(receiver)).containsExactly(7, 8);
        byte[] video = ByteBuffer.allocate(100).putInt(0x8060_0001).array();
        assertThat(new RtpReceiver(true).add(video)).isFalse();
    }

    @Test
    void optionsAreHonouredOrNamed() throws IOException {
        UdpAddress group =
                UdpAddress.parse("udp://@239.255.77.1:1234?pkt_size=1316&ttl=7&fifo_size=9&localaddr=127.0.0.1");
        assertThat(group.ignoredOptions(true)).get().asString().endsWith("ignored pkt_size, fifo_size");
        assertThat(group.ignoredOptions(false)).get().asString().contains("fifo_size, ttl");
        try (var sink = new UdpSink(group, () -> 1e6)) {
            assertThat(sink.ttl()).isEqualTo(7);
        }
        assertThat(UdpAddress.parse("rtp://:1234").ignoredOptions(true)).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> UdpAddress.parse("udp://:1234?ttl=300"));
    }

    @Test
    void aGroupThatCannotBeBoundIsHeardOnTheWildcard() throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "needs multicast on the loopback interface");
        int port;
        try (var free = new DatagramSocket(0, LOOPBACK)) {
            port = free.getLocalPort();
        }
        UdpAddress group = UdpAddress.parse("rtp://239.255.77.1:" + port + "?localaddr=127.0.0.1&ttl=0");
        var tried = new ArrayList<InetSocketAddress>();
        DatagramStream.Binder asOnWindows = address -> {
            tried.add(address);
            if (address.getAddress().isMulticastAddress()) {
                throw new BindException("Cannot assign requested address");
            }
            return new MulticastSocket(address);
        };
        try (var stream = new DatagramStream(group, asOnWindows)) {
            try (var sink = new UdpSink(group, () -> 10e6)) {
                sink.write(STREAM, 21);
            }
            assertThat(stream.readNBytes(STREAM.length)).isEqualTo(STREAM);
        }
        assertThat(tried).containsExactly(group.address(), new InetSocketAddress(port));
    }

    private static List<Integer> numbers(RtpReceiver receiver) {
        var numbers = new ArrayList<Integer>();
        for (ByteBuffer payload = receiver.poll(); payload != null; payload = receiver.poll()) {
            assertThat(payload.remaining()).isEqualTo(188);
            numbers.add(payload.getInt(184));
        }
        return numbers;
    }
}
