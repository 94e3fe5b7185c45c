package dev.layercast.tools.endpoints;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** What a command has opened. All of it is closed, the latest first, even if closing some of it fails. */
public final class Resources implements Closeable {
    private final Deque<Closeable> open = new ArrayDeque<>();

    public <T extends Closeable> T add(T resource) {
        open.addLast(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        if (!open.isEmpty()) {
            try (Closeable earliest = open.removeFirst()) {
                close();
            }
        }
    }
}
