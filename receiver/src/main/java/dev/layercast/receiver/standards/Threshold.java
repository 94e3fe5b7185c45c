package dev.layercast.receiver.standards;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.MutualInformation;

/** The C/N that a layer needs. */
public final class Threshold {
    private Threshold() {}

    /** For an ideal receiver in a Gaussian channel, without help from the other layer. */
    public static double cnDb(Signal signal, Layer layer) {
        return MutualInformation.thresholdDb(Codings.of(signal.standard()), signal, layer);
    }
}
