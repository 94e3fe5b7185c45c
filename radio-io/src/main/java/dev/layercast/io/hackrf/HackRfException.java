package dev.layercast.io.hackrf;

import java.io.IOException;

/** A radio that cannot be used, or no longer can. The message names the cause and the cure. */
public final class HackRfException extends IOException {
    private static final long serialVersionUID = 1;

    HackRfException(String message) {
        super(message);
    }
}
