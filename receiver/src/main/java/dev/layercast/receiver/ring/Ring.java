package dev.layercast.receiver.ring;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.SleepingWaitStrategy;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A Disruptor of preallocated slots with one writer. Every wait on it ends with its {@link Halt}. */
public final class Ring<T> {
    private final RingBuffer<T> buffer;
    private final Halt halt;
    private long claimed;

    /** The size is a power of two. */
    public Ring(Supplier<T> newSlot, int size, Halt halt) {
        buffer = RingBuffer.createSingleProducer(newSlot::get, size, new SleepingWaitStrategy());
        this.halt = halt;
    }

    /** A reader that sees a slot once all of {@code ahead} have released it. Add readers before the first slot. */
    public Reader newReader(List<Reader> ahead) {
        Sequence[] sequences = new Sequence[ahead.size()];
        Arrays.setAll(sequences, i -> ahead.get(i).released);
        var reader = new Reader(buffer.newBarrier(sequences));
        buffer.addGatingSequences(reader.released);
        return reader;
    }

    public boolean hasRoom() {
        return buffer.hasAvailableCapacity(1);
    }

    /** Waits for a free slot, which still holds what it held last time round. */
    public T claim() {
        for (int round = 0; !hasRoom(); round++) {
            halt.pause(round);
        }
        claimed = buffer.next();
        return buffer.get(claimed);
    }

    /** Hands the claimed slot to the readers. */
    public void publish() {
        buffer.publish(claimed);
    }

    /** The share of the slots that are in use. Any thread may ask. */
    public double fill() {
        long oldest = buffer.getMinimumGatingSequence();
        return Math.min(1, (buffer.getCursor() - oldest) / (double) buffer.getBufferSize());
    }

    /** One thread's position in the ring. Slots are numbered from 0. */
    public final class Reader {
        private final SequenceBarrier barrier;
        private final Sequence released = new Sequence();

        private Reader(SequenceBarrier barrier) {
            this.barrier = barrier;
        }

        public boolean has(long number) {
            return barrier.getCursor() >= number;
        }

        /** Waits for a slot. */
        public T get(long number) {
            for (int round = 0; !has(number); round++) {
                halt.pause(round);
            }
            return buffer.get(number);
        }

        /** Gives up this slot and all before it. */
        public void release(long number) {
            released.set(number);
        }
    }
}
