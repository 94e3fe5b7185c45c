package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A source whose first samples can be taken early. They are held, with their gaps, until they are read. */
abstract class ReadAhead extends ForwardingSource {
    private final Deque<Block> held = new ArrayDeque<>();
    private int floatsTaken;
    private long samplesLost;

    private record Block(float[] iq, long samplesLostBefore) {}

    ReadAhead(SampleSource in) {
        super(in);
    }

    /** As {@link #read}, but the samples will be read again. */
    final int hold(float[] iq) throws IOException {
        int count = super.read(iq);
        if (count > 0) {
            held.add(new Block(Arrays.copyOf(iq, 2 * count), super.samplesLostBeforeRead()));
        }
        return count;
    }

    final boolean isHolding() {
        return !held.isEmpty();
    }

    @Override
    public int read(float[] iq) throws IOException {
        Block block = held.peek();
        if (block == null) {
            int count = super.read(iq);
            samplesLost = super.samplesLostBeforeRead();
            return count;
        }
        samplesLost = floatsTaken == 0 ? block.samplesLostBefore() : 0;
        int floats = Math.min(iq.length / 2 * 2, block.iq().length - floatsTaken);
        System.arraycopy(block.iq(), floatsTaken, iq, 0, floats);
        floatsTaken += floats;
        if (floatsTaken == block.iq().length) {
            held.remove();
            floatsTaken = 0;
        }
        return floats / 2;
    }

    @Override
    public long samplesLostBeforeRead() {
        return samplesLost;
    }
}
