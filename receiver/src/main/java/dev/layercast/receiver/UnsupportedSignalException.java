package dev.layercast.receiver;

import java.io.IOException;

/** A signal was found but cannot be received. The message is one line that names the cause and the cure. */
public final class UnsupportedSignalException extends IOException {
    private static final long serialVersionUID = 1;

    public UnsupportedSignalException(String message) {
        super(message);
    }
}
