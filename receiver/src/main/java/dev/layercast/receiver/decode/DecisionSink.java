package dev.layercast.receiver.decode;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;

/** Is told the coded bits that were sent, as far as blocks decode. All calls come from the thread of rescue. */
public interface DecisionSink {
    /** Rows from this one on will be told of. */
    void begin(Signal signal, long firstRow);

    /** Consecutive coded bits of a layer, as {@link SoftBits} that are certain, or 0 where unknown. */
    void bits(Layer layer, long firstBit, int count, byte[] soft, int at);

    /** Nothing more will be told of the rows before this one. At the end of a reception it is the row after the last. */
    void settle(long row);
}
