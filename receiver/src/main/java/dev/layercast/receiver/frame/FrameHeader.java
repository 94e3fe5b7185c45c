package dev.layercast.receiver.frame;

import dev.layercast.dsp.bcjr.MapDecoder;
import dev.layercast.dsp.bcjr.TerminatedCode;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What every frame says of itself: 8 bits of settings, 16 of its number and their CRC-32, in a convolutional code of rate
 * 1/2 with 16 states.
 *
 * @param settings the {@link Modem#settings} of the transmitter
 * @param number counts the frames modulo {@link #NUMBERS}
 */
public record FrameHeader(int settings, int number) {
    /** The most that 16 bits hold after which the packets lie in the blocks as they did at 0. */
    public static final int NUMBERS = 0x10000 / PacketPacker.UNIT_BYTES * PacketPacker.UNIT_BYTES;

    /** Of QPSK. */
    public static final int SYMBOLS = 60;

    public static final int CODED_BITS = 2 * SYMBOLS;

    private static final TerminatedCode CODE = TerminatedCode.filling(023, 035, CODED_BITS);

    /** Shares no factor with the length, and sends neighbouring coded bits 18 symbols apart. */
    private static final int INTERLEAVER_STRIDE = 37;

    public FrameHeader {
        if (settings < 0 || settings > 0xFF || number < 0 || number >= NUMBERS) {
            throw new IllegalArgumentException("no header has the settings " + settings + " and the number " + number);
        }
    }

    /** The header in {@link SoftBits} that are in the order of {@link #encode}, if its CRC holds. */
    public static Optional<FrameHeader> decode(byte[] soft) {
        byte[] coded = new byte[CODED_BITS];
        for (int i = 0; i < CODED_BITS; i++) {
            coded[i] = soft[i * INTERLEAVER_STRIDE % CODED_BITS];
        }
        byte[] bits = new byte[CODE.dataBits()];
        new MapDecoder(CODE).decode(coded, coded, bits);
        long word = 0;
        for (byte bit : bits) {
            word = word << 1 | bit;
        }
        int fields = (int) (word >> Integer.SIZE);
        return word == sealed(fields) && (fields & 0xFFFF) < NUMBERS
                ? Optional.of(new FrameHeader(fields >> 16, fields & 0xFFFF))
                : Optional.empty();
    }

    /** The bits that are sent, one in each byte. */
    public byte[] encode() {
        long word = sealed(settings << 16 | number);
        byte[] bits = new byte[CODE.dataBits()];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (byte) (word >> (bits.length - 1 - i) & 1);
        }
        byte[] coded = new byte[CODED_BITS];
        CODE.encode(bits, coded);
        byte[] sent = new byte[CODED_BITS];
        for (int i = 0; i < CODED_BITS; i++) {
            sent[i * INTERLEAVER_STRIDE % CODED_BITS] = coded[i];
        }
        return sent;
    }

    /** The header so many frames later, or earlier. */
    public FrameHeader plus(int frames) {
        return new FrameHeader(settings, Math.floorMod(number + frames, NUMBERS));
    }

    /** How many frames this one follows the other by, the shorter way round. */
    public int framesAfter(FrameHeader other) {
        return Math.floorMod(number - other.number + NUMBERS / 2, NUMBERS) - NUMBERS / 2;
    }

    private static long sealed(int fields) {
        var crc = new CRC32();
        crc.update(new byte[] {(byte) (fields >> 16), (byte) (fields >> 8), (byte) fields});
        return (long) fields << Integer.SIZE | crc.getValue();
    }
}
