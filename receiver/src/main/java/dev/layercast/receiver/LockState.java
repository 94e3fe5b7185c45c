package dev.layercast.receiver;

/** How far the receiver has got, lowest rung first. */
public enum LockState {
    /** The samples are constant. */
    NO_POWER,
    /** There is power, but no guard interval of a known mode shows in it. */
    NO_OFDM,
    /** There are OFDM symbols, but their parameter signalling (TPS) has not been read. */
    NO_TPS,
    /** The parameters are known and blocks are being decoded. */
    LOCKED
}
