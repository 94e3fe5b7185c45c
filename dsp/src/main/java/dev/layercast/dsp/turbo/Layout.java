package dev.layercast.dsp.turbo;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A block cut into windows that run side by side, one in each vector lane. A decoder fixes their number, so that
 * results do not depend on the vector width. An array over the block holds step t of window w at {@code t * windows +
 * w}. After the data come the encoder's tail and then padding, which rests in state 0.
 */
final class Layout {
    final int dataBits;

    /** Steps in a window. */
    final int steps;

    /** Entries in an array over the block. */
    final int size;

    /** The indices of the tail and then of the padding. */
    final int[] pastData;

    private final TurboCode code;
    private final int windows;
    private final int wordBits;

    /** A window holds whole words of decisions. */
    Layout(TurboCode code, int windows, int wordBits) {
        this.code = code;
        this.windows = windows;
        this.wordBits = wordBits;
        dataBits = code.dataBits();
        steps = (dataBits + code.trellis().memory() + wordBits * windows - 1) / (wordBits * windows) * wordBits;
        size = steps * windows;
        pastData = new int[size - dataBits];
        if (size + pastData.length > Character.MAX_VALUE) {
            throw new IllegalArgumentException("a block of " + dataBits + " bits is too long");
        }
        Arrays.setAll(pastData, i -> index(dataBits + i));
    }

    /** By the second encoder's index, the first one's; for entry i of {@link #pastData}, {@code size + i}. */
    char[] interleaver() {
        char[] indices = pointingPastTheEnd();
        for (int k = 0; k < dataBits; k++) {
            indices[index(k)] = (char) index(code.interleaved(k));
        }
        return indices;
    }

    /** The same from the first encoder to the second. */
    char[] deinterleaver() {
        char[] indices = pointingPastTheEnd();
        for (int k = 0; k < dataBits; k++) {
            indices[index(code.interleaved(k))] = (char) index(k);
        }
        return indices;
    }

    /** Entries in an array with a block for every output of both encoders, and then one for bits that nothing uses. */
    int slots() {
        return code.bitsPerPeriod() * size + 1;
    }

    /** Where a bit of the mother codeword belongs in such an array. */
    int slotOf(int motherIndex) {
        int period = motherIndex / code.bitsPerPeriod();
        int stream = motherIndex % code.bitsPerPeriod();
        int outputs = code.trellis().outputs();
        int memory = code.trellis().memory();
        if (period < dataBits) {
            return stream == outputs ? index(code.interleaved(period)) : stream * size + index(period);
        }
        int encoder = (period - dataBits) / memory;
        return stream / outputs == encoder ? stream * size + index(period - encoder * memory) : slots() - 1;
    }

    /** The slots of the padding, where every bit is known to be 0. */
    int[] paddingSlots() {
        return IntStream.range(0, code.bitsPerPeriod())
                .flatMap(stream ->
                        Arrays.stream(pastData).skip(code.trellis().memory()).map(at -> stream * size + at))
                .toArray();
    }

    /** For each word of the data, its index among words that are laid out in windows as steps are. */
    int[] wordOrder() {
        int perWindow = steps / wordBits;
        return IntStream.range(0, (dataBits + wordBits - 1) / wordBits)
                .map(word -> word % perWindow * windows + word / perWindow)
                .toArray();
    }

    private char[] pointingPastTheEnd() {
        char[] indices = new char[size];
        for (int i = 0; i < pastData.length; i++) {
            indices[pastData[i]] = (char) (size + i);
        }
        return indices;
    }

    private int index(int step) {
        return step % steps * windows + step / steps;
    }
}
