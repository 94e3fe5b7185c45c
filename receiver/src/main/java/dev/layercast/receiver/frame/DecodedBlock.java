package dev.layercast.receiver.frame;

/** What a demodulator made of one layer of a frame. */
public final class DecodedBlock {
    /** Its best decisions, right or wrong. */
    public byte[] bytes = {};

    /** Whether the block was right only after the paper's feedback from the decoder. */
    public boolean rescued;

    /** Whether it was given up to save time. */
    public boolean shed;

    /** Coded bits that were compared with the block encoded again, and those of them that were wrong. */
    public int rawBits;

    public double rawErrors;

    /** Takes a copy of the decisions, and clears the rest. */
    public void set(byte[] decided) {
        bytes = bytes.length == decided.length ? bytes : new byte[decided.length];
        System.arraycopy(decided, 0, bytes, 0, decided.length);
        rescued = false;
        shed = false;
        rawBits = 0;
        rawErrors = 0;
    }
}
