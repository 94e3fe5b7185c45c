package dev.layercast.tools.bench;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import dev.layercast.dsp.turbo.Metric;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.dsp.turbo.TurboDecoder;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** DVB-SH's turbo code at rate 1/3 and Eb/N0 0.7 dB, by the data bit. */
public class TurboBenchmark extends Measured {
    private static final TurboCode CODE = ShCoding.turboCode();

    @Param("VECTOR")
    public Kernel kernel;

    @Param({"MAX_LOG", "LOG_MAP"})
    public Metric metric;

    private final byte[] data = randomBytes(EFrame.BYTES);
    private final byte[] mother = new byte[CODE.motherBits()];
    private TurboDecoder decoder;
    private int[] slots;
    private byte[] soft;

    @Setup
    public void send() {
        int[] places = ShCoding.of(CodeRate.R1_3).sentPlaces();
        decoder = new TurboDecoder(CODE, metric, kernel);
        slots = decoder.slotsOf(places);
        soft = new byte[places.length];
        CODE.encode(data, mother);
        double meanNats = 4 * Math.pow(10, 0.07) * EFrame.BITS / places.length;
        for (int i = 0; i < soft.length; i++) {
            double nats = (1 - 2 * mother[places[i]]) * meanNats + Math.sqrt(2 * meanNats) * random.nextGaussian();
            soft[i] =
                    (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, Math.round(nats * SoftBits.PER_NAT)));
        }
    }

    /** From soft bits as they were sent to hard bits, without an early stop. */
    @Benchmark
    @OperationsPerInvocation(EFrame.BITS)
    public byte[] sixIterations() {
        decoder.load(soft, slots);
        decoder.decode(6, data);
        return data;
    }
}
