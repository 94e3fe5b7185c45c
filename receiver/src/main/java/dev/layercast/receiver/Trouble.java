package dev.layercast.receiver;

import java.util.Locale;

/** A cause of poor reception that the measurements show. The worst come first. */
public enum Trouble {
    /** The processor cannot keep up with a live source. */
    OVERLOAD,
    /** The source has lost samples. */
    SAMPLES_LOST,
    /** A signal that was locked to is not there. */
    SIGNAL_GONE,
    /** Samples sit at a converter's full scale. */
    CLIPPING,
    /** The samples look like those of another format. */
    FORMAT,
    /** Impulses or bursts of noise. */
    BURSTS,
    /** A carrier, or a narrow transmission, inside the channel. */
    NARROW_INTERFERER,
    /** The channel changes so fast that the carriers interfere with each other. */
    DOPPLER,
    /** An echo lies outside the guard interval. */
    LONG_ECHO,
    /** The signal is too weak for a layer. */
    LOW_CN;

    /** The name in reports, such as {@code low_cn}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
