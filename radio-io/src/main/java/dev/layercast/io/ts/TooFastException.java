package dev.layercast.io.ts;

import dev.layercast.io.bytes.Text;
import java.io.IOException;
import java.util.Locale;

/** A transport stream needs more than the bit rate of the layer that is to carry it. */
public final class TooFastException extends IOException {
    private static final long serialVersionUID = 1;

    private final double streamBitRate;

    TooFastException(String name, double streamBitRate, double layerBitRate) {
        super(String.format(
                Locale.ROOT,
                "%s: runs at %.3f Mbit/s, but its layer carries %.3f Mbit/s",
                Text.printable(name),
                streamBitRate / 1e6,
                layerBitRate / 1e6));
        this.streamBitRate = streamBitRate;
    }

    /** Bits a second, without null packets, over the stretch that did not fit. */
    public double streamBitRate() {
        return streamBitRate;
    }
}
