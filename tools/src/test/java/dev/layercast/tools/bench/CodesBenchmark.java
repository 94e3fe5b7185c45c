package dev.layercast.tools.bench;

import dev.layercast.dsp.bits.Crc16;
import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** The cheap codes, by the data bit. */
public class CodesBenchmark extends Measured {
    private static final int PACKET_BITS = 8 * 188;

    private final ReedSolomon outerCode = new ReedSolomon(0x11D, 204);
    private final byte[] word = randomBytes(204);
    private final byte[] frame = randomBytes(EFrame.BYTES);
    private final byte[] mother = new byte[ShCoding.turboCode().motherBits()];

    @Setup
    public void encode() {
        outerCode.encode(word);
    }

    @Benchmark
    @OperationsPerInvocation(EFrame.BITS)
    public byte[] turboEncode() {
        ShCoding.turboCode().encode(frame, mother);
        return mother;
    }

    @Benchmark
    @OperationsPerInvocation(EFrame.BITS)
    public int crc() {
        return Crc16.of(frame, 0, EFrame.BITS);
    }

    @Benchmark
    @OperationsPerInvocation(PACKET_BITS)
    public int reedSolomonClean() {
        return outerCode.correct(word);
    }

    @Benchmark
    @OperationsPerInvocation(PACKET_BITS)
    public int reedSolomonEightErrors() {
        for (int i = 0; i < ReedSolomon.CORRECTABLE; i++) {
            word[23 * i] ^= 0x5A;
        }
        return outerCode.correct(word);
    }
}
