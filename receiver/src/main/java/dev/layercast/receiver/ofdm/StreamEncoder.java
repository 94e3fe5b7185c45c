package dev.layercast.receiver.ofdm;

import java.io.IOException;

/**
 * The coded bits of one layer, in the order of {@link BitPlacement#addresses}. The first bit starts an SH frame or a
 * DVB-T super-frame. The stream has no end, so the packets behind it must be padded by the caller.
 */
public interface StreamEncoder {
    /** Stores the next {@code count} bits at the start of {@code bits}, each as a byte that is 0 or 1. */
    void next(byte[] bits, int count) throws IOException;
}
