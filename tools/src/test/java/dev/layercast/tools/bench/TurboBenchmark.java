package dev.layercast.tools.bench;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.dsp.turbo.Trellis;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.dsp.turbo.TurboDecoder;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Turbo decoding at rate 1/3 and Eb/N0 0.7 dB by the data bit: from soft bits as they were sent to hard bits. */
public class TurboBenchmark extends Measured {
    private static final int LTE_BITS = 6144;

    @Param("VECTOR")
    public Kernel kernel;

    @Param({"max-log", "log-MAP"})
    public String metric;

    private Block sh;
    private Block lte;

    @Setup
    public void send() {
        sh = new Block(ShCoding.turboCode(), ShCoding.of(CodeRate.R1_3).motherIndices());
        // The LTE code is that of DVB-SH with another interleaver, and without the second parity.
        var code = new TurboCode(
                new Trellis(013, 015, 017),
                IntStream.range(0, LTE_BITS)
                        .map(i -> (int) ((263L * i + 480L * i * i) % LTE_BITS))
                        .toArray());
        int[] places = IntStream.range(0, code.motherBits())
                .filter(place -> place % 3 != 2 && (place >= 6 * LTE_BITS || place % 6 != 3))
                .toArray();
        lte = new Block(code, places);
    }

    @Benchmark
    @OperationsPerInvocation(EFrame.BITS)
    public byte[] dvbSh() {
        return sh.sixIterations();
    }

    @Benchmark
    @OperationsPerInvocation(LTE_BITS)
    public byte[] lte() {
        return lte.sixIterations();
    }

    private final class Block {
        private final TurboDecoder decoder;
        private final byte[] soft;
        private final byte[] data;

        Block(TurboCode code, int[] places) {
            decoder = metric.equals("max-log")
                    ? new MaxLogDecoder(code, places, kernel)
                    : new LogMapDecoder(code, places, kernel);
            soft = new byte[places.length];
            data = randomBytes((code.dataBits() + 7) / 8);
            byte[] mother = new byte[code.motherBits()];
            code.encode(data, mother);
            double meanNats = 4 * Math.pow(10, 0.07) * code.dataBits() / places.length;
            for (int i = 0; i < soft.length; i++) {
                double nats = (1 - 2 * mother[places[i]]) * meanNats + Math.sqrt(2 * meanNats) * random.nextGaussian();
                long steps = Math.round(nats * SoftBits.PER_NAT);
                soft[i] = (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, steps));
            }
        }

        byte[] sixIterations() {
            decoder.load(soft);
            decoder.decode(6, data);
            return data;
        }
    }
}
