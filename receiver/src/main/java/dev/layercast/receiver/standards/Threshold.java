package dev.layercast.receiver.standards;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.MutualInformation;

/** The C/N that a layer needs. */
public final class Threshold {
    private Threshold() {}

    /**
     * For a known Gaussian channel, without priors from the other layer. It is an estimate for the standard's plain decoder,
     * and no bound: rescue can do with less.
     */
    public static double cnDb(Signal signal, Layer layer) {
        return MutualInformation.thresholdDb(Codings.of(signal.standard()), signal, layer);
    }
}
