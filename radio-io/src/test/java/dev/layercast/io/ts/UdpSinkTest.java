package dev.layercast.io.ts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UdpSinkTest {
    private static final byte[] STREAM =
            Streams.joined(IntStream.range(0, 72).mapToObj(Streams::plain).toList(), 0, 0);

    @Test
    void sendsSevenPacketsADatagramAndNoFasterThanTheirRate() throws IOException {
        try (var listener = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            listener.setSoTimeout(30_000);
            long startNanos = System.nanoTime();
            try (var sink =
                    new UdpSink(UdpAddress.parse("udp://127.0.0.1:" + listener.getLocalPort()), () -> 25 * 1316 * 8)) {
                sink.write(STREAM, 72);
            }
            assertThat(System.nanoTime() - startNanos)
                    .as("ten intervals of 40 ms")
                    .isGreaterThan(400_000_000);
            var got = new ByteArrayOutputStream();
            for (int i = 0; i < 11; i++) {
                var datagram = new DatagramPacket(new byte[2000], 2000);
                listener.receive(datagram);
                assertThat(datagram.getLength()).isEqualTo(1316);
                got.write(datagram.getData(), 0, 1316);
            }
            assertThat(got.toByteArray()).startsWith(STREAM);
        }
    }

    @Test
    void goesOnWhileNobodyListens() throws IOException {
        int port;
        try (var gone = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
            port = gone.getLocalPort();
        }
        assertThatNoException().isThrownBy(() -> {
            try (var sink = new UdpSink(UdpAddress.parse("udp://127.0.0.1:" + port), () -> 10e6)) {
                sink.write(STREAM, 72);
            }
        });
    }
}
