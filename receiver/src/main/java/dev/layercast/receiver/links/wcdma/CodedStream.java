package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.bits.Crc16;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.links.BitErrors;
import dev.layercast.receiver.links.TurboCodec;
import java.util.SplittableRandom;

/**
 * One stream's block of a frame, at both ends of the link. Its last 16 bits are a CRC, and once that holds the
 * receiver keeps the block and takes its coded bits as known.
 */
final class CodedStream {
    static final int BITS = 3600;

    private static final TurboCode CODE = UmtsTurbo.code(BITS);

    /** tanh(L / 2), from the most negative sum of two soft bits up. */
    private static final float[] MEAN_SIGNS = new float[4 * SoftBits.CERTAIN + 1];

    static {
        for (int i = 0; i < MEAN_SIGNS.length; i++) {
            MEAN_SIGNS[i] = (float) StrictMath.tanh((i - 2 * SoftBits.CERTAIN) / (2.0 * SoftBits.PER_NAT));
        }
    }

    private final int bit;
    private final TurboCodec codec;
    private final byte[] data = new byte[BITS / Byte.SIZE];
    private final byte[] decided = new byte[data.length];
    private final byte[] coded;
    private final byte[] soft;
    private final byte[] extrinsics;
    private final float[] sent;
    private final float[] estimatedSigns;
    private boolean decoded;
    private boolean encodedAgain;

    /** The stream takes this bit of each axis. */
    CodedStream(int bit, int[] motherIndices) {
        this.bit = bit;
        codec = new TurboCodec(CODE, motherIndices);
        coded = new byte[motherIndices.length];
        soft = new byte[motherIndices.length];
        extrinsics = new byte[motherIndices.length];
        sent = new float[motherIndices.length];
        estimatedSigns = new float[motherIndices.length];
    }

    /** Draws a block, and returns its coded bits as 1 for 0 and -1 for 1. */
    float[] send(SplittableRandom random) {
        random.nextBytes(data);
        int crc = Crc16.of(data, 0, BITS - 16);
        data[data.length - 2] = (byte) (crc >> 8);
        data[data.length - 1] = (byte) crc;
        encode(data, sent);
        decoded = false;
        encodedAgain = false;
        return sent;
    }

    /** One turbo iteration on the RAKE's latest soft bits. */
    void iterate(Rake rake, int iteration) {
        rake.softBits(bit, soft);
        if (iteration == 0) {
            codec.decode(soft, 1, decided);
        } else {
            codec.resume(soft, 1, decided);
        }
        decoded = Crc16.of(decided, 0, BITS) == 0;
    }

    boolean isDecoded() {
        return decoded;
    }

    /** The coded bits as the decoder sees them after an iteration: the mean of each, or only its sign. */
    float[] estimateSigns(boolean hard) {
        if (!decoded) {
            codec.extrinsics(extrinsics);
            for (int i = 0; i < estimatedSigns.length; i++) {
                float mean = MEAN_SIGNS[soft[i] + extrinsics[i] + 2 * SoftBits.CERTAIN];
                estimatedSigns[i] = hard ? Math.copySign(1, mean) : mean;
            }
        } else if (!encodedAgain) {
            encode(decided, estimatedSigns);
            encodedAgain = true;
        }
        return estimatedSigns;
    }

    int bitErrors() {
        return BitErrors.between(data, decided);
    }

    private void encode(byte[] block, float[] signs) {
        codec.encode(block, coded);
        for (int i = 0; i < signs.length; i++) {
            signs[i] = 1 - 2 * coded[i];
        }
    }
}
