package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.Bcjr.WINDOWS;

/** Takes hard decisions on a block that is laid out in windows. */
interface Slicer {
    /** A posterior smaller than this, 3 nats, is a weak decision. */
    short WEAK = 3 * Bcjr.PER_NAT;

    /**
     * Decides on the sum of {@code a} and {@code b}. Each entry of {@code words} gets 16 steps of one window, the first
     * highest, and they too are laid out in windows.
     *
     * @return how many decisions are weak
     */
    int slice(short[] a, short[] b, short[] words);

    static int plain(short[] a, short[] b, short[] words) {
        int weak = 0;
        for (int word = 0; word < words.length; word++) {
            int first = word / WINDOWS * 16 * WINDOWS + word % WINDOWS;
            int bits = 0;
            for (int at = first; at < first + 16 * WINDOWS; at += WINDOWS) {
                int posterior = a[at] + b[at];
                bits = bits << 1 | posterior >>> 31;
                weak += Math.abs(posterior) < WEAK ? 1 : 0;
            }
            words[word] = (short) bits;
        }
        return weak;
    }
}
