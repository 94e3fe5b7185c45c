package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.Compression;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * SatDump's two baseband formats, both little-endian.
 *
 * <p>ZIQ is {@code ZIQ_}, a byte that says whether the samples are Zstandard frames, a byte of bits (8, 16, or 32 for
 * floats), a 64-bit rate, and a text with its 64-bit length. ZIQ2 is {@code ZIQ2} and packets: a sync word, a 32-bit
 * length and a type. Type 0 holds a 64-bit rate. Type 1 holds a byte of bits, a float by which the samples were
 * multiplied, and the samples.
 */
final class Ziq {
    static final int LONGEST_TEXT_BYTES = 1 << 20;

    private static final int HEADER_BYTES = 22;
    private static final int MAGIC_BYTES = 4;
    private static final int SYNC = 0x1DFCCF1A;
    private static final int PACKET_HEADER_BYTES = 9;
    private static final int SCALE_BYTES = 5;
    private static final int INFO = 0;
    private static final int SAMPLES = 1;

    private Ziq() {}

    /** The input that holds the samples, and where they lie in it. */
    record Opened(ByteInput in, Layout layout) {}

    static boolean isAtStartOf(ByteInput in) throws IOException {
        return in.has(0, "ZIQ_") || in.has(0, "ZIQ2");
    }

    static Opened open(ByteInput in) throws IOException {
        if (in.has(0, "ZIQ2")) {
            return new Opened(in, packets(in));
        }
        ByteBuffer header = in.peek(0, HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        if (header.limit() < HEADER_BYTES || header.getLong(14) < 0 || header.getLong(14) > LONGEST_TEXT_BYTES) {
            throw in.refusal("has a ZIQ header that is cut short or past the limit of " + (LONGEST_TEXT_BYTES >> 20)
                    + " MiB; it is damaged");
        }
        var metadata = new Metadata(format(in, header.get(5)), (double) header.getLong(6), null);
        long start = HEADER_BYTES + header.getLong(14);
        if (header.get(4) == 0 || !in.peek(start, 1).hasRemaining()) {
            return new Opened(in, Layout.from(metadata, start));
        }
        in.skipTo(start);
        return new Opened(in.decoded(Compression::zstandard), Layout.from(metadata, 0));
    }

    private static Layout packets(ByteInput in) throws IOException {
        var start = new Packets(in, Metadata.NONE);
        start.next(0);
        Metadata first = start.stated;
        if (first.format() == null) {
            throw in.refusal("has no samples after its header; check the program that wrote it");
        }
        return new Layout(first, sampleBytes -> new Packets(in, first));
    }

    private static SampleFormat format(ByteInput in, int bits) throws IOException {
        return switch (bits) {
            case 8 -> SampleFormat.CS8;
            case 16 -> SampleFormat.CS16;
            case 32 -> SampleFormat.CF32;
            default -> throw in.refusal("states samples of " + bits + " bits, but ZIQ has 8, 16 or 32; it is damaged");
        };
    }

    /** The runs of ZIQ2. */
    private static final class Packets implements Layout.Runs {
        private final ByteInput in;
        private Metadata stated;
        private long at = MAGIC_BYTES;

        Packets(ByteInput in, Metadata stated) {
            this.in = in;
            this.stated = stated;
        }

        @Override
        public Layout.@Nullable Run next(long bytesToSkip) throws IOException {
            while (true) {
                at += in.has(at, "ZIQ2") ? MAGIC_BYTES : 0; // Files joined by cat.
                ByteBuffer packet =
                        in.peek(at, PACKET_HEADER_BYTES + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                if (packet.limit() < PACKET_HEADER_BYTES + Long.BYTES) {
                    return null;
                } else if (packet.getInt(0) != SYNC) {
                    throw in.refusal("has no ZIQ2 packet at byte " + at + "; it is damaged");
                }
                long body = at + PACKET_HEADER_BYTES;
                at = body + Integer.toUnsignedLong(packet.getInt(4));
                if (packet.get(8) == INFO) {
                    agree(new Metadata(null, (double) packet.getLong(PACKET_HEADER_BYTES), null));
                } else if (packet.get(8) == SAMPLES && at > body + SCALE_BYTES) {
                    int bits = packet.get(PACKET_HEADER_BYTES);
                    agree(new Metadata(format(in, bits), null, null));
                    float gain = Math.scalb(1f, bits - 1) / packet.getFloat(PACKET_HEADER_BYTES + 1);
                    return new Layout.Run(body + SCALE_BYTES, at, 0, null, Float.isFinite(gain) ? gain : 0);
                }
            }
        }

        private void agree(Metadata later) throws IOException {
            String difference = stated.differenceOf(later);
            if (difference != null) {
                throw in.refusal("has a packet that " + difference + " as the first; record one setting in a file");
            }
            stated = stated.or(later);
        }
    }
}
