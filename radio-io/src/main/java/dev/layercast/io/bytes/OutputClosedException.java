package dev.layercast.io.bytes;

import java.io.IOException;

/** The program at the other end of an output pipe has gone, as {@code head} does. It is not an error. */
public final class OutputClosedException extends IOException {
    private static final long serialVersionUID = 1;

    OutputClosedException(String name) {
        super(name + " was closed by its reader");
    }
}
