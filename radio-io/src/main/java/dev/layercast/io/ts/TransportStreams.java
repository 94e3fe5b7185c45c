package dev.layercast.io.ts;

import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.Compression;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** Opens files and pipes of packets. A source comes out at the constant bit rate of the layer that it feeds. */
public final class TransportStreams {
    /** 94 MB, which takes a fraction of a second. */
    private static final int LEAST_REHEARSED_SLOTS = 500_000;

    private static final int MOST_REHEARSALS = 12;

    /** A smaller change of the clock is within what players allow for anyway, and is not worth a line. */
    private static final double NOTED_SET_BACK_SECONDS = 0.05;

    private static final int JUDGED_PACKETS = 64;

    private TransportStreams() {}

    /**
     * How a stream is to be sent.
     *
     * @param seconds how much of it is wanted, which may be infinite
     * @param notes told what was changed or dropped, from any thread
     */
    public record Sending(double bitRate, boolean loop, double seconds, Consumer<String> notes) {}

    /** A file is gone through first, so one that is not a transport stream, or is too fast, is refused here and now. */
    public static PacketSource read(Path path, Sending sending) throws IOException {
        if (!Files.isRegularFile(path)) {
            ByteInput in = ByteInput.open(path);
            if (sending.loop()) {
                in.close();
                throw new RefusedException(path, "is not a regular file and cannot be looped; leave out --loop");
            }
            return read(in, sending);
        }
        long setBackTicks;
        try {
            setBackTicks = rehearse(path, sending, sending.bitRate());
        } catch (TooFastException e) {
            throw new TooFastException(
                    path.toString(), neededBitRate(path, sending, e.streamBitRate()), sending.bitRate());
        }
        if (setBackTicks > NOTED_SET_BACK_SECONDS * Packets.PCR_HZ) {
            sending.notes()
                    .accept(String.format(
                            Locale.ROOT,
                            "%s: its PCRs are set back by %.2f s, so that bursts do not make pictures late",
                            path,
                            setBackTicks / Packets.PCR_HZ));
        }
        var file = new LoopedFile(path, sending.loop() ? Long.MAX_VALUE : 1);
        return paced(path.toString(), file, file::damagedPackets, setBackTicks, sending);
    }

    /** What cannot be read twice is sent as it comes, with a warning if a burst makes a picture late. */
    public static PacketSource read(ByteInput pipe, Sending sending) {
        var reader = new TsReader(pipe);
        return paced(pipe.name(), reader, reader::damagedPackets, 0, sending);
    }

    /** About how long a file that {@link #read} has accepted takes to send, judged by its start. */
    public static double seconds(Path path, double bitRate) throws IOException {
        ByteInput in = ByteInput.open(path);
        try (var stream = new PacedStream(in.name(), new TsReader(Compression.unpacked(in)), bitRate, 0, late -> {})) {
            try {
                stream.rehearse(LEAST_REHEARSED_SLOTS);
            } catch (TooFastException onlyAtItsStart) {
                // What has been gone through still gives the pace.
            }
            return stream.seconds() * Files.size(path) / in.position();
        }
    }

    /** Whether a file plainly is a transport stream: its first packets, of any of the three lengths, are all there. */
    public static boolean isOne(ByteInput in) throws IOException {
        ByteBuffer head = in.peek(0, (JUDGED_PACKETS + 1) * Packets.RS_BYTES);
        return IntStream.of(Packets.BYTES, Packets.M2TS_BYTES, Packets.RS_BYTES).anyMatch(stride -> {
            int count = Math.min(JUDGED_PACKETS, head.limit() / stride);
            // A capture may start inside a packet, but a few bytes of 0x47 prove that only in a file of whole ones.
            int starts = count > 4
                    ? stride
                    : count > 0 && head.limit() % stride == 0 ? 1 + (stride == Packets.M2TS_BYTES ? 4 : 0) : 0;
            return IntStream.range(0, starts)
                    .anyMatch(first -> IntStream.range(0, count)
                            .allMatch(i -> head.get(first + i * stride) == Packets.SYNC
                                    && (i > 0 || first + 4 >= head.limit() || head.getInt(first) != 0x47474747)));
        });
    }

    public static PacketSink write(ByteOutput out) {
        return new PacketSink() {
            @Override
            public void write(byte[] packets, int packetCount) throws IOException {
                out.write(ByteBuffer.wrap(packets, 0, packetCount * Packets.BYTES));
            }

            @Override
            public void close() throws IOException {
                out.close();
            }
        };
    }

    private static PacketSource paced(
            String name, PacketSource in, LongSupplier damagedPackets, long setBackTicks, Sending sending) {
        var remarks = new StreamRemarks(name, sending, damagedPackets);
        var stream = new PacedStream(name, in, sending.bitRate(), setBackTicks, remarks::overdue);
        return new PacketSource() {
            @Override
            public boolean read(byte[] packet) throws IOException {
                return stream.read(packet);
            }

            @Override
            public void close() throws IOException {
                remarks.end();
                stream.close();
            }
        };
    }

    /** A loop's second pass starts with what the first has left over, and so do all later ones. */
    private static long rehearse(Path path, Sending sending, double bitRate) throws IOException {
        var file = new LoopedFile(path, sending.loop() ? 2 : 1);
        try (var rehearsal = new PacedStream(path.toString(), file, bitRate, 0, late -> {})) {
            double slots = Math.ceil(sending.seconds() * bitRate / Packets.BITS);
            return rehearsal.rehearse((long) Math.max(LEAST_REHEARSED_SLOTS, slots));
        }
    }

    /** The first stretch that does not fit need not be the fastest. */
    private static double neededBitRate(Path path, Sending sending, double firstBitRate) throws IOException {
        double bitRate = firstBitRate;
        for (int i = 0; i < MOST_REHEARSALS; i++) {
            try {
                rehearse(path, sending, bitRate);
                break;
            } catch (TooFastException e) {
                bitRate = e.streamBitRate();
            }
        }
        return bitRate;
    }
}
