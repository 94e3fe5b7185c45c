package dev.layercast.io;

import java.io.Closeable;
import java.io.IOException;

/** A stream of MPEG transport stream packets. */
@FunctionalInterface
public interface PacketSource extends Closeable {
    /** The length of a packet, sync byte included. */
    int PACKET_BYTES = 188;

    /**
     * Stores the next packet, which starts with the sync byte 0x47, at the start of {@code packet}.
     *
     * @return false at the end of the stream
     */
    boolean read(byte[] packet) throws IOException;

    @Override
    default void close() throws IOException {}
}
