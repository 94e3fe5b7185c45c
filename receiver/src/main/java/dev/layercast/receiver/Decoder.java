package dev.layercast.receiver;

/** Which priors the layers may give each other when a block has failed the first pass. */
public enum Decoder {
    /** The strongest choice that the standard has. */
    AUTO("auto"),
    /** None: each layer is decoded alone. */
    BASIC("basic"),
    /** Decoded HP blocks are encoded again, and LP is demapped inside the known quadrant. */
    SEQUENTIAL("sequential"),
    /** As sequential, and an HP block that failed still passes on its extrinsics. DVB-SH only. */
    SEQUENTIAL_SOFT("sequential-soft"),
    /** Extrinsics go round between the demapper and both decoders. DVB-SH only. */
    TURBO_BICM("turbo-bicm");

    private final String spelling;

    Decoder(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
