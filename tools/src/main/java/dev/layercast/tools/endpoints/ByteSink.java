package dev.layercast.tools.endpoints;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** An output that is written bit by bit while a command runs, by one thread. */
public interface ByteSink extends Closeable {
    void write(ByteBuffer bytes) throws IOException;
}
