package dev.layercast.io;

import java.io.Closeable;
import java.io.IOException;

/** Takes MPEG transport stream packets, in order and from one thread. */
@FunctionalInterface
public interface PacketSink extends Closeable {
    /** Takes the first {@code packetCount} 188-byte packets of an array that the caller reuses afterwards. */
    void write(byte[] packets, int packetCount) throws IOException;

    @Override
    default void close() throws IOException {}
}
