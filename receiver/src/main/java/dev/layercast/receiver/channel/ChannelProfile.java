package dev.layercast.receiver.channel;

/** What lies between the antennas. Each has a mean power gain of 1, {@link #SATELLITE} while it is not blocked. */
public enum ChannelProfile {
    /** One steady path. */
    AWGN,
    /** The 20 echoes of P1, EN 300 744 annex B. */
    RAYLEIGH,
    /** The six Rayleigh-fading paths of COST 207's typical urban channel. */
    TU6,
    /** A single-frequency network: two equal, independent TU6 channels, 0.8 guard intervals apart. */
    SFN,
    /** Flat Rice fading with blockages of seconds. */
    SATELLITE
}
