package dev.layercast.tools.bench;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.viterbi.ConvolutionalCode;
import dev.layercast.dsp.viterbi.ViterbiDecoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** DVB-T's inner code at rate 2/3, in blocks as the receiver cuts them, by the data bit that is kept. */
public class ViterbiBenchmark extends Measured {
    private static final int KEPT_BYTES = 221 * 204;

    @Param("VECTOR")
    public Kernel kernel;

    private ViterbiDecoder decoder;
    private byte[] soft;
    private byte[] data;

    @Setup
    public void prepare() {
        decoder = new ViterbiDecoder(new ConvolutionalCode(0171, 0133, "10", "11"), KEPT_BYTES, kernel);
        soft = randomBytes(decoder.codedBits());
        data = new byte[decoder.dataBytes()];
    }

    @Benchmark
    @OperationsPerInvocation(8 * KEPT_BYTES)
    public byte[] decode() {
        decoder.decode(soft, data);
        return data;
    }
}
