package dev.layercast.receiver.tps;

import static dev.layercast.receiver.ofdm.CarrierMap.FRAMES_PER_SUPER_FRAME;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;

import dev.layercast.receiver.Signal;
import java.util.OptionalInt;

/** What the TPS carriers of a signal send in each symbol. Immutable. */
public final class TpsWriter {
    private final byte[] signs;

    public TpsWriter(Signal signal) {
        this(signal, OptionalInt.empty());
    }

    public TpsWriter(Signal signal, OptionalInt cellId) {
        int frames = Messages.superFrames(signal) * FRAMES_PER_SUPER_FRAME;
        signs = new byte[frames * SYMBOLS_PER_FRAME];
        for (int frame = 0; frame < frames; frame++) {
            long message = Messages.write(signal, frame % FRAMES_PER_SUPER_FRAME, frame / FRAMES_PER_SUPER_FRAME);
            message = cellId.isPresent() ? Messages.withCellId(message, cellId.getAsInt()) : message;
            System.arraycopy(signs(message), 0, signs, frame * SYMBOLS_PER_FRAME, SYMBOLS_PER_FRAME);
        }
    }

    /**
     * 1 where the TPS cells equal their reference, -1 where they are its negative. Symbol 0 starts a super-frame and
     * an SH frame.
     */
    public int sign(long symbol) {
        return signs[Math.floorMod(symbol, signs.length)];
    }

    /** The signs of the frame that carries a message: each 1 in it or in its parity is a change of sign. */
    static byte[] signs(long message) {
        int parity = Bch.parity(message);
        byte[] signs = new byte[SYMBOLS_PER_FRAME];
        signs[0] = 1;
        for (int l = 1; l < SYMBOLS_PER_FRAME; l++) {
            long bit =
                    l <= Bch.MESSAGE_BITS ? message >> (Bch.MESSAGE_BITS - l) : parity >> (SYMBOLS_PER_FRAME - 1 - l);
            signs[l] = (byte) ((bit & 1) == 0 ? signs[l - 1] : -signs[l - 1]);
        }
        return signs;
    }
}
