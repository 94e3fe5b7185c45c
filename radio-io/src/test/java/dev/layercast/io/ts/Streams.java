package dev.layercast.io.ts;

import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.RefusedException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Transport streams for tests, made and read without the product's code. */
public final class Streams {
    private Streams() {}

    /** A packet of PID 0x100 with random bytes and its number at the end. */
    public static byte[] plain(int number) {
        byte[] packet = new byte[188];
        new Random(number).nextBytes(packet);
        ByteBuffer.wrap(packet).putInt(0x47010010 | number & 15).putInt(184, number);
        return packet;
    }

    /** As {@link #plain}, with a PCR, and starting a video PES packet whose PTS is half a second later. */
    public static byte[] timed(int number, long pcrTicks) {
        long base = pcrTicks / 300 % (1L << 33);
        long pts = (base + 45_000) % (1L << 33);
        return ByteBuffer.wrap(plain(number))
                .putInt(0x47410030 | number & 15)
                .putShort((short) 0x0710)
                .putInt((int) (base >> 1))
                .putShort((short) ((base & 1) << 15 | 0x7E00 | pcrTicks % 300))
                .putLong(0x000001E0_0000_8080L)
                .put((byte) 5)
                .put((byte) (0x21 | pts >> 30 << 1))
                .putShort((short) (pts >> 15 << 1 | 1))
                .putShort((short) (pts << 1 | 1))
                .array();
    }

    /** A picture every 40 ms, each of so many packets and starting with a PCR. */
    public static List<byte[]> video(long firstPcrTicks, int... packetsOfPictures) {
        var packets = new ArrayList<byte[]>();
        for (int picture = 0; picture < packetsOfPictures.length; picture++) {
            packets.add(timed(packets.size(), firstPcrTicks + picture * 1_080_000L));
            for (int i = 1; i < packetsOfPictures[picture]; i++) {
                packets.add(plain(packets.size()));
            }
        }
        return packets;
    }

    /** The packets with zeros before and after each. */
    public static byte[] joined(List<byte[]> packets, int bytesBefore, int bytesAfter) {
        var bytes = new ByteArrayOutputStream();
        for (byte[] packet : packets) {
            bytes.writeBytes(new byte[bytesBefore]);
            bytes.writeBytes(packet);
            bytes.writeBytes(new byte[bytesAfter]);
        }
        return bytes.toByteArray();
    }

    /** Reads up to {@code most} packets and closes the source. */
    public static List<byte[]> drain(PacketSource source, int most) throws IOException {
        try (source) {
            var packets = new ArrayList<byte[]>();
            byte[] packet = new byte[188];
            while (packets.size() < most && source.read(packet)) {
                packets.add(packet.clone());
            }
            return packets;
        }
    }

    /** All of a stream, in silence. */
    public static TransportStreams.Sending at(double bitRate, boolean loop) {
        return new TransportStreams.Sending(bitRate, loop, Double.POSITIVE_INFINITY, note -> {});
    }

    /** An RTP datagram of payload type 33. */
    public static byte[] rtp(int sequence, byte[] payload) {
        return ByteBuffer.allocate(12 + payload.length)
                .putInt(0x8021_0000 | sequence & 0xFFFF)
                .putLong(7)
                .put(payload)
                .array();
    }

    /** Gives the bytes to the product's RTP reader as datagrams of one length. */
    public static void receiveAsRtp(byte[] bytes, int datagramBytes) throws RefusedException {
        var receiver = new RtpReceiver(true);
        for (int at = 0; at < bytes.length; at += datagramBytes) {
            if (!receiver.add(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + datagramBytes)))) {
                throw new RefusedException("rtp", "holds no transport stream; send one");
            }
        }
        receiver.flush();
    }

    static boolean isNull(byte[] packet) {
        return (ByteBuffer.wrap(packet).getShort(1) & 0x1FFF) == 0x1FFF;
    }

    static boolean isTimed(byte[] packet) {
        return (packet[3] & 0x20) != 0;
    }

    static int number(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(184);
    }

    static long pcrTicks(byte[] timed) {
        long bits = ByteBuffer.wrap(timed).getLong(6);
        return (bits >>> 31) * 300 + (bits >>> 16 & 0x1FF);
    }

    static long pts(byte[] timed) {
        ByteBuffer bytes = ByteBuffer.wrap(timed);
        return (timed[21] >> 1 & 7L) << 30 | (bytes.getChar(22) >> 1) << 15 | bytes.getChar(24) >> 1;
    }
}
