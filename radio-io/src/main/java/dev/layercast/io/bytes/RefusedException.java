package dev.layercast.io.bytes;

import java.io.IOException;

/** A file or stream cannot be used. The message is one line that names it, the cause and the cure. */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1;

    public RefusedException(Object name, String complaint) {
        super(Text.printable(name + ": " + complaint));
    }
}
