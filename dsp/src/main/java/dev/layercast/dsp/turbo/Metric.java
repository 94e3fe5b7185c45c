package dev.layercast.dsp.turbo;

/** How a turbo decoder adds probabilities in the log domain. */
public enum Metric {
    /** The larger term alone, with the extrinsics scaled by 3/4 to make up for their excess. The fast one. */
    MAX_LOG(0),
    /** The larger term and a linear correction that ends 2.6 nats out. Stronger and slower. */
    LOG_MAP(42);

    /** The correction is a quarter of what the difference of the two terms lacks to this, in the decoder's units. */
    final short correctionReach;

    Metric(int correctionReach) {
        this.correctionReach = (short) correctionReach;
    }
}
