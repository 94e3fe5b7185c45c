package dev.layercast.receiver.decode;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.turbo.Metric;
import dev.layercast.dsp.turbo.TurboDecoder;
import dev.layercast.receiver.dvbsh.EFrame;
import dev.layercast.receiver.dvbsh.ShCoding;
import java.util.function.Predicate;

/** A turbo decoder for the codewords of either layer, which stops on the CRCs. One thread at a time. */
final class ShDecoder {
    private static final Predicate<byte[]> CHECK = EFrame::check;
    private static final int NEIGHBOURS = 12;
    private static final int NEIGHBOUR_ITERATIONS = 10;

    private final TurboDecoder turbo;
    private final int[][] slots;

    ShDecoder(ShLayer[] layers, Metric metric, Kernel kernel) {
        turbo = new TurboDecoder(ShCoding.turboCode(), metric, kernel);
        slots = new int[layers.length][];
        for (int i = 0; i < layers.length; i++) {
            slots[i] = turbo.slotsOf(layers[i].coding.sentPlaces());
        }
    }

    /** Stores the scrambled EFRAME, and returns whether all its CRCs hold. */
    boolean decode(ShLayer layer, byte[] soft, int iterations, byte[] frame) {
        turbo.load(soft, slots[layer.layer.ordinal()]);
        return turbo.decode(iterations, CHECK, frame);
    }

    /** Whether a failure has only a few wrong bits, as on the code's error floor. */
    boolean hasSettled() {
        return turbo.hasSettled();
    }

    /** After such a failure: looks among the nearest codewords for one whose CRCs hold. */
    boolean decodeNeighbours(ShLayer layer, byte[] soft, byte[] frame) {
        return decode(layer, soft, NEIGHBOUR_ITERATIONS, frame)
                || turbo.decodeNeighbours(NEIGHBOURS, NEIGHBOUR_ITERATIONS, CHECK, frame);
    }

    /** What the latest decoding has cost. */
    int halfIterations() {
        return turbo.halfIterations();
    }

    void extrinsics(ShLayer layer, byte[] soft) {
        turbo.extrinsics(slots[layer.layer.ordinal()], soft);
    }
}
