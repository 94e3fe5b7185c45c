package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.MaxLogBcjr.MOST_INPUT;
import static dev.layercast.dsp.turbo.MaxLogBcjr.MOST_PARITY;
import static dev.layercast.dsp.turbo.MaxLogBcjr.WINDOWS;

/** The loops over a block that {@link MaxLogDecoder} runs around its recursions; the plain version. */
class MaxLogPasses {
    /** Extrinsics are cut to this, so that an input and an extrinsic add up within a byte. */
    static final byte MOST_EXTRINSIC = 64;

    /** A posterior smaller than this, 3 nats, is a weak decision. */
    static final byte WEAK = 3 * MaxLogBcjr.PER_NAT;

    /** Turns some blocks of soft bits into metrics, which have half as many steps to a nat. */
    void halve(byte[] soft, int from, int to) {
        for (int i = from; i < to; i++) {
            int size = Math.min((Math.abs(soft[i]) + 1) >> 1, MOST_PARITY);
            soft[i] = (byte) (soft[i] < 0 ? -size : size);
        }
    }

    /** Stores {@code channel} plus so many eighths, 5 to 7, of the extrinsics at the start of {@code inputs}. */
    void addPriors(byte[] extrinsics, int eighths, byte[] channel, byte[] inputs) {
        for (int i = 0; i < channel.length; i++) {
            int size = Math.min(Math.abs(extrinsics[i]), MOST_EXTRINSIC);
            size -= (eighths < 7 ? (size + 2) >> 2 : 0) + (eighths != 6 ? (size + 4) >> 3 : 0);
            int sum = channel[i] + (extrinsics[i] < 0 ? -size : size);
            inputs[i] = (byte) Math.max(-MOST_INPUT, Math.min(MOST_INPUT, sum));
        }
    }

    /**
     * Decides on the sum of input and extrinsic. Each entry of {@code bytes} gets 8 steps of one window, the first
     * highest, and they too are laid out in windows. The same entry of {@code weak} counts its weak decisions.
     */
    void slice(byte[] inputs, byte[] extrinsics, byte[] bytes, byte[] weak) {
        for (int i = 0; i < bytes.length; i++) {
            int first = i / WINDOWS * Byte.SIZE * WINDOWS + i % WINDOWS;
            int bits = 0;
            int count = 0;
            for (int at = first; at < first + Byte.SIZE * WINDOWS; at += WINDOWS) {
                int posterior = inputs[at] + Math.max(-MOST_EXTRINSIC, Math.min(MOST_EXTRINSIC, extrinsics[at]));
                bits = bits << 1 | posterior >>> 31;
                count += Math.abs(posterior) < WEAK ? 1 : 0;
            }
            bytes[i] = (byte) bits;
            weak[i] = (byte) count;
        }
    }
}
