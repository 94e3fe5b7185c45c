package dev.layercast.io.ts;

import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.io.bytes.ByteInput;
import dev.layercast.io.bytes.ByteOutput;
import dev.layercast.io.bytes.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens files and pipes of packets. A source comes out at the constant {@code bitRate} of the layer that it feeds. */
public final class TransportStreams {
    /** 94 MB, which takes a fraction of a second. */
    private static final int REHEARSED_PACKETS = 500_000;

    private static final int MOST_REHEARSALS = 6;

    private TransportStreams() {}

    /** A file that is not a transport stream, or that starts too fast, is refused here and now. */
    public static PacketSource read(Path path, double bitRate, boolean loop) throws IOException {
        ByteInput in = ByteInput.open(path);
        if (!Files.isRegularFile(path)) {
            if (loop) {
                in.close();
                throw new RefusedException(path, "is not a regular file and cannot be looped; leave out --loop");
            }
            return read(in, bitRate);
        }
        try {
            rehearse(in, bitRate);
        } catch (TooFastException e) {
            throw new TooFastException(in.name(), neededBitRate(path, e.streamBitRate()), bitRate);
        }
        return new PacedStream(in.name(), loop ? new LoopedFile(path) : new TsReader(ByteInput.open(path)), bitRate);
    }

    public static PacketSource read(ByteInput pipe, double bitRate) {
        return new PacedStream(pipe.name(), new TsReader(pipe), bitRate);
    }

    /** About how long a file that {@link #read} has accepted takes to send, judged by its start. */
    public static double seconds(Path path, double bitRate) throws IOException {
        ByteInput in = ByteInput.open(path);
        try (var stream = new PacedStream(in.name(), new TsReader(in), bitRate)) {
            byte[] packet = new byte[Packets.BYTES];
            int slots = 0;
            while (slots < REHEARSED_PACKETS && stream.read(packet)) {
                slots++;
            }
            return (double) slots * Packets.BITS / bitRate * Files.size(path) / in.position();
        }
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

    private static void rehearse(ByteInput in, double bitRate) throws IOException {
        try (var rehearsal = new PacedStream(in.name(), new TsReader(in), bitRate)) {
            rehearsal.rehearse(REHEARSED_PACKETS);
        }
    }

    /** The first stretch that does not fit need not be the fastest. */
    private static double neededBitRate(Path path, double firstBitRate) throws IOException {
        double bitRate = firstBitRate;
        for (int i = 0; i < MOST_REHEARSALS; i++) {
            try {
                rehearse(ByteInput.open(path), bitRate);
                break;
            } catch (TooFastException e) {
                bitRate = e.streamBitRate();
            }
        }
        return bitRate;
    }
}
