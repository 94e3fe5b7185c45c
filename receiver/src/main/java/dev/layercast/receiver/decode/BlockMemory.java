package dev.layercast.receiver.decode;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The latest blocks that rescue has taken, in order. The newest are <i>waiting</i>: they have yet to be given out. */
public final class BlockMemory<T> {
    private final List<T> entries;
    private long arrived;
    private long departed;

    public BlockMemory(int capacity, Supplier<T> newEntry) {
        entries = Stream.generate(newEntry).limit(capacity).toList();
    }

    /** Whether every entry is waiting, so that one must depart before the next arrives. */
    public boolean isFull() {
        return arrived - departed == entries.size();
    }

    public boolean hasWaiting() {
        return departed < arrived;
    }

    /** The entry for the next block. It replaces the oldest. */
    public T arrive() {
        return at(arrived++);
    }

    public T oldestWaiting() {
        return at(departed);
    }

    /** The oldest waiting block has been given out. It is remembered until its entry is needed. */
    public void depart() {
        departed++;
    }

    /** How many blocks are remembered, waiting or not. */
    public int size() {
        return (int) Math.min(arrived, entries.size());
    }

    /** A remembered block; 0 is the oldest. */
    public T get(int index) {
        return at(arrived - size() + index);
    }

    private T at(long number) {
        return entries.get((int) (number % entries.size()));
    }
}
