package dev.layercast.receiver.links.hierarchical;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.turbo.Metric;
import dev.layercast.dsp.turbo.TurboCode;
import dev.layercast.dsp.turbo.TurboDecoder;
import dev.layercast.receiver.CodeRate;

/** A turbo code at one rate with its log-MAP decoder. One thread at a time. */
final class Codec {
    private final TurboCode code;
    private final TurboDecoder decoder;
    private final int iterations;
    private final int[] places;
    private final int[] slots;
    private final byte[] mother;

    Codec(TurboCode code, CodeRate rate, int iterations) {
        this.code = code;
        this.iterations = iterations;
        decoder = new TurboDecoder(code, Metric.LOG_MAP, Kernel.best());
        places = RateMatching.places(code, rate);
        slots = decoder.slotsOf(places);
        mother = new byte[code.motherBits()];
    }

    int dataBits() {
        return code.dataBits();
    }

    int sentBits() {
        return places.length;
    }

    /** From packed data to one bit in each byte. */
    void encode(byte[] data, byte[] sent) {
        code.encode(data, mother);
        for (int i = 0; i < places.length; i++) {
            sent[i] = mother[places[i]];
        }
    }

    void decode(byte[] soft, byte[] data) {
        decoder.load(soft, slots);
        decoder.decode(iterations, data);
    }

    /** Of the block that was decoded last. */
    void extrinsics(byte[] soft) {
        decoder.extrinsics(slots, soft);
    }
}
