package dev.layercast.receiver.links;

/** Compares what was sent with what was decided. A byte may hold one bit or eight. */
public final class BitErrors {
    private BitErrors() {}

    public static int between(byte[] sent, byte[] decided) {
        return between(sent, decided, 0);
    }

    /** The decisions begin at {@code offset}. */
    public static int between(byte[] sent, byte[] decided, int offset) {
        int errors = 0;
        for (int i = 0; i < sent.length; i++) {
            errors += Integer.bitCount((sent[i] ^ decided[offset + i]) & 0xFF);
        }
        return errors;
    }
}
