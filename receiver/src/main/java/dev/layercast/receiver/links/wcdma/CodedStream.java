package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.bits.Crc16;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.receiver.frame.DecodedBlock;
import dev.layercast.receiver.links.BitErrors;
import dev.layercast.receiver.links.TurboCodec;
import java.util.SplittableRandom;

/**
 * One stream's block of a frame, at both ends of the link. Its last 16 bits are a CRC, and once that holds the
 * receiver keeps the block and takes its coded bits as known.
 */
public final class CodedStream {
    /** What a block carries besides its CRC. */
    public static final int PAYLOAD_BYTES = 448;

    static final int BITS = Byte.SIZE * PAYLOAD_BYTES + 16;

    private static final TurboCode CODE = UmtsTurbo.code(BITS);

    /** tanh(L / 2), from the most negative sum of two soft bits up. */
    private static final float[] MEAN_SIGNS = new float[4 * SoftBits.CERTAIN + 1];

    static {
        for (int i = 0; i < MEAN_SIGNS.length; i++) {
            MEAN_SIGNS[i] = (float) StrictMath.tanh((i - 2 * SoftBits.CERTAIN) / (2.0 * SoftBits.PER_NAT));
        }
    }

    private final TurboCodec codec;
    private final byte[] data = new byte[BITS / Byte.SIZE];
    private final byte[] decided = new byte[data.length];
    private final byte[] coded;
    private final byte[] soft;
    private final byte[] firstSoft;
    private final byte[] extrinsics;
    private final float[] sent;
    private final float[] estimatedSigns;
    private boolean decoded;
    private boolean encodedAgain;
    private int iterations;

    /** For each bit that is sent, its index in the mother codeword. */
    public CodedStream(int[] motherIndices) {
        codec = new TurboCodec(CODE, motherIndices);
        coded = new byte[motherIndices.length];
        soft = new byte[motherIndices.length];
        firstSoft = new byte[motherIndices.length];
        extrinsics = new byte[motherIndices.length];
        sent = new float[motherIndices.length];
        estimatedSigns = new float[motherIndices.length];
    }

    /** The rate matching and interleaving that fill so many codes, with 960 bits each. */
    public static int[] motherIndices(int codes) {
        return TransportChain.motherIndices(BITS, codes);
    }

    /** Draws a block, and returns its coded bits as 1 for 0 and -1 for 1. */
    float[] send(SplittableRandom random) {
        random.nextBytes(data);
        restart();
        return send(data);
    }

    /** The same for a given payload. */
    public float[] send(byte[] payload) {
        System.arraycopy(payload, 0, data, 0, PAYLOAD_BYTES);
        int crc = Crc16.of(data, 0, BITS - 16);
        data[data.length - 2] = (byte) (crc >> 8);
        data[data.length - 1] = (byte) crc;
        encode(data, sent);
        return sent;
    }

    /** Forgets the block that was received. */
    public void restart() {
        decoded = false;
        encodedAgain = false;
        iterations = 0;
    }

    /** Where a detector puts its soft bits. */
    public byte[] soft() {
        return soft;
    }

    /** One turbo iteration on the latest soft bits. */
    public void iterate() {
        if (iterations++ == 0) {
            System.arraycopy(soft, 0, firstSoft, 0, soft.length);
            codec.decode(soft, 1, decided);
        } else {
            codec.resume(soft, 1, decided);
        }
        decoded = Crc16.of(decided, 0, BITS) == 0;
    }

    public boolean isDecoded() {
        return decoded;
    }

    /** Those of the block so far. */
    int iterations() {
        return iterations;
    }

    /** Hands over the decisions and, if asked and they are right, counts the errors of the first soft bits. */
    public void report(DecodedBlock block, boolean countsRawErrors) {
        block.set(decided);
        if (decoded && countsRawErrors) {
            float[] signs = estimateSigns(true);
            for (int i = 0; i < signs.length; i++) {
                block.rawErrors += (1 - signs[i] * Integer.signum(firstSoft[i])) / 2;
            }
            block.rawBits = signs.length;
        }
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
