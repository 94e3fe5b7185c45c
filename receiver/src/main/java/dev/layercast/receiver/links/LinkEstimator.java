package dev.layercast.receiver.links;

import dev.layercast.receiver.Estimator;

/** Where a link's receiver gets its channel from: one of the {@link Estimator}s, or the simulator itself. */
public enum LinkEstimator {
    AUTO,
    LS,
    WIENER,
    VBEM,
    IMPROVED_VBEM,
    PERFECT
}
