package dev.layercast.receiver.links;

import dev.layercast.receiver.Estimator;
import java.util.Locale;

/** Where a link's receiver gets its channel from: one of the {@link Estimator}s, or the simulator itself. */
public enum LinkEstimator {
    AUTO,
    LS,
    WIENER,
    VBEM,
    IMPROVED_VBEM,
    PERFECT;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
