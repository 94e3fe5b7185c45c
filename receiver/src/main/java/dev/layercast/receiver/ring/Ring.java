package dev.layercast.receiver.ring;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.SleepingWaitStrategy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * A Disruptor of preallocated slots with one writer. Every wait on it ends with its {@link Halt}. A thread that waits is
 * woken only once it has a batch of work, and otherwise looks again after a while.
 */
public final class Ring<T> {
    private final RingBuffer<T> buffer;
    private final Halt halt;
    private final Sleeper writer;
    private final List<Reader> readers = new ArrayList<>();

    /** The slots that wake a reader: a quarter of the ring. Twice as many free ones wake the writer. */
    private final int batch;

    private long claimed;

    /** The size is a power of two. */
    public Ring(Supplier<T> newSlot, int size, Halt halt) {
        buffer = RingBuffer.createSingleProducer(newSlot::get, size, new SleepingWaitStrategy());
        this.halt = halt;
        writer = halt.newSleeper();
        batch = Math.max(1, size / 4);
    }

    /** A reader that sees a slot once all of {@code ahead} have released it. Add readers before the first slot. */
    public Reader newReader(List<Reader> ahead) {
        Sequence[] sequences = new Sequence[ahead.size()];
        Arrays.setAll(sequences, i -> ahead.get(i).released);
        var reader = new Reader(buffer.newBarrier(sequences));
        buffer.addGatingSequences(reader.released);
        readers.add(reader);
        return reader;
    }

    public boolean hasRoom() {
        return buffer.hasAvailableCapacity(1);
    }

    /** Waits for a free slot, which still holds what it held last time round. */
    public T claim() {
        for (int round = 0; !hasRoom(); round++) {
            halt.sleep(writer, round);
        }
        claimed = buffer.next();
        return buffer.get(claimed);
    }

    /** Hands the claimed slot to the readers. */
    public void publish() {
        buffer.publish(claimed);
        wakeReaders(batch);
    }

    /** For a writer that waits for its readers by other means: sleeps briefly, once those that have any work are awake. */
    public void pauseForReaders(int round) {
        wakeReaders(1);
        halt.pause(round);
    }

    /** The share of the slots that are in use. Any thread may ask. */
    public double fill() {
        long oldest = buffer.getMinimumGatingSequence();
        return Math.min(1, (buffer.getCursor() - oldest) / (double) buffer.getBufferSize());
    }

    private void wakeReaders(int leastSlots) {
        for (int i = 0; i < readers.size(); i++) {
            Reader reader = readers.get(i);
            if (reader.sleeper.isAsleep() && reader.has(reader.awaited + leastSlots - 1)) {
                reader.sleeper.wake();
            }
        }
    }

    /** One thread's position in the ring. Slots are numbered from 0. */
    public final class Reader {
        private final SequenceBarrier barrier;
        private final Sequence released = new Sequence();
        private final Sleeper sleeper = halt.newSleeper();
        private volatile long awaited;

        private Reader(SequenceBarrier barrier) {
            this.barrier = barrier;
        }

        public boolean has(long number) {
            return barrier.getCursor() >= number;
        }

        /** Waits for a slot. */
        public T get(long number) {
            for (int round = 0; !has(number); round++) {
                sleepFor(number, round);
            }
            return buffer.get(number);
        }

        /** Sleeps once in a loop that waits for a slot. */
        public void sleepFor(long number, int round) {
            awaited = number;
            halt.sleep(sleeper, round);
        }

        /** Gives up this slot and all before it. */
        public void release(long number) {
            released.set(number);
            wakeReaders(batch);
            if (writer.isAsleep()
                    && buffer.getCursor() - buffer.getMinimumGatingSequence() + 2 * batch <= buffer.getBufferSize()) {
                writer.wake();
            }
        }
    }
}
