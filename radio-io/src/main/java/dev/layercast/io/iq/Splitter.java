package dev.layercast.io.iq;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Shares one reader among several outlets, each of which may have a thread of its own. Whichever runs out reads for all,
 * and the others' samples are queued. One that gets a whole queue ahead waits. If the slowest then reads nothing for a
 * long time, it may itself be waiting for the fastest, so it loses its oldest samples and is told of the gap.
 */
final class Splitter {
    /** A receiver reads one antenna up to about 2 s ahead of another. Memory is taken only as a queue grows. */
    private static final double QUEUE_SECONDS = 4;

    /** 512 MiB for each outlet. */
    private static final long MOST_QUEUE_SAMPLES = 1 << 26;

    private static final long LEAST_QUEUE_SAMPLES = 1 << 20;
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int BLOCK_SAMPLES = 1 << 13;

    private final SampleReader in;
    private final int channels;
    private final long queueSamples;
    private final long patienceNanos;
    private final List<Outlet> outlets = new ArrayList<>();
    private final float[] interleaved;

    /** Whether an outlet is using {@code in}, which it does without the lock, since a pipe may block. */
    private boolean isInUse;

    private boolean hasEnded;
    private @Nullable IOException failure;

    /** Outlet i gives channel i of those that {@code in} interleaves, or a copy if there is only one. */
    Splitter(SampleReader in, int channels, int outletCount, long queueSamples, Duration patience) {
        this.in = in;
        this.channels = channels;
        this.queueSamples = queueSamples;
        patienceNanos = patience.toNanos();
        interleaved = new float[2 * channels * BLOCK_SAMPLES];
        for (int i = 0; i < outletCount; i++) {
            outlets.add(new Outlet(i % channels));
        }
    }

    /** Closing the last outlet closes {@code in}. */
    static List<SampleReader> split(SampleReader in, int channels, int outletCount, double rateHz) {
        long queue = Math.max(LEAST_QUEUE_SAMPLES, Math.min(MOST_QUEUE_SAMPLES, (long) (QUEUE_SECONDS * rateHz)));
        return outletCount == 1 ? List.of(in) : new Splitter(in, channels, outletCount, queue, PATIENCE).outlets();
    }

    List<SampleReader> outlets() {
        return List.copyOf(outlets);
    }

    /** Waits until {@code outlet} has samples or an end, or else may use the reader, in which case it returns true. */
    private synchronized boolean takeTurn(Outlet outlet) throws IOException {
        try {
            while (outlet.queue.isEmpty() && !hasEnded && !outlet.isClosed) {
                if (failure != null) {
                    throw new IOException(failure.getMessage(), failure);
                } else if (isInUse) {
                    wait();
                } else if (makeRoom()) {
                    isInUse = true;
                    return true;
                }
            }
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for samples");
        }
    }

    /** Returns false if it had to wait, during which anything may have changed. */
    private synchronized boolean makeRoom() throws InterruptedException {
        for (Outlet slow : outlets) {
            if (slow.queued >= queueSamples) {
                long leftNanos = slow.activeNanos + patienceNanos - System.nanoTime();
                if (leftNanos > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
                    return false;
                }
                slow.dropOldest();
            }
        }
        return true;
    }

    private synchronized void endTurn(@Nullable IOException failed) {
        failure = failed;
        isInUse = false;
        notifyAll();
    }

    private void fetch() throws IOException {
        IOException failed = null;
        try {
            share(in.read(interleaved));
        } catch (IOException e) {
            failed = e;
            throw e;
        } finally {
            endTurn(failed);
        }
    }

    private synchronized void share(int count) {
        hasEnded = count < 0;
        for (Outlet outlet : outlets) {
            outlet.gapAtEnd += hasEnded ? 0 : in.samplesLostBeforeRead();
            if (count > 0 && !outlet.isClosed) {
                outlet.add(count);
            }
        }
    }

    /** What one outlet passes over is a gap for the others, which costs nothing if they pass over it too. */
    private long skipFor(Outlet skipping, long samples) throws IOException {
        try {
            long passed = in.skip(samples);
            synchronized (this) {
                outlets.stream().filter(other -> other != skipping).forEach(other -> other.gapAtEnd += passed);
            }
            return passed;
        } finally {
            endTurn(null);
        }
    }

    private static final class Block {
        float[] iq = new float[0];
        int count;
        int taken;
        long gapBefore;

        @Nullable
        Double centreHz;
    }

    /** Its fields are guarded by the splitter. */
    private final class Outlet implements SampleReader {
        private final int channel;
        private final Deque<Block> queue = new ArrayDeque<>();
        private final Deque<Block> spare = new ArrayDeque<>();
        private long queued;
        private long gapAtEnd;
        private long activeNanos = System.nanoTime();
        private boolean isClosed;
        private long samplesLost;
        private @Nullable Double centreHz;

        Outlet(int channel) {
            this.channel = channel;
        }

        @Override
        public int read(float[] iq) throws IOException {
            while (takeTurn(this)) {
                fetch();
            }
            synchronized (Splitter.this) {
                Block block = queue.peek();
                if (block == null) {
                    samplesLost = 0;
                    return hasEnded || isClosed ? -1 : 0;
                }
                int count = Math.min(iq.length / 2, block.count - block.taken);
                System.arraycopy(block.iq, 2 * block.taken, iq, 0, 2 * count);
                samplesLost = block.gapBefore;
                centreHz = block.centreHz;
                block.gapBefore = 0;
                take(block, count);
                activeNanos = System.nanoTime();
                return count;
            }
        }

        @Override
        public long skip(long samples) throws IOException {
            long left = samples - skipQueued(samples);
            while (left > 0 && !takeTurn(this)) {
                long passed = skipQueued(left);
                if (passed == 0) {
                    return samples - left;
                }
                left -= passed;
            }
            return left == 0 ? samples : samples - left + skipFor(this, left);
        }

        @Override
        public long samplesLostBeforeRead() {
            return samplesLost;
        }

        @Override
        public @Nullable Double centreHz() {
            return centreHz;
        }

        @Override
        public void close() throws IOException {
            synchronized (Splitter.this) {
                isClosed = true;
                queue.clear();
                queued = 0;
                Splitter.this.notifyAll();
                if (!outlets.stream().allMatch(outlet -> outlet.isClosed)) {
                    return;
                }
            }
            in.close();
        }

        private long skipQueued(long samples) {
            synchronized (Splitter.this) {
                long left = samples;
                for (Block block = queue.peek(); block != null && left > 0; block = queue.peek()) {
                    long inGap = Math.min(left, block.gapBefore);
                    int count = (int) Math.min(left - inGap, block.count - block.taken);
                    block.gapBefore -= inGap;
                    left -= inGap + count;
                    take(block, count);
                }
                long inGap = Math.min(left, gapAtEnd);
                gapAtEnd -= inGap;
                return samples - left + inGap;
            }
        }

        private void add(int count) {
            Block block = spare.isEmpty() ? new Block() : spare.pop();
            if (block.iq.length < 2 * count) {
                block.iq = new float[2 * count];
            }
            for (int i = 0, from = 2 * channel; i < 2 * count; i += 2, from += 2 * channels) {
                block.iq[i] = interleaved[from];
                block.iq[i + 1] = interleaved[from + 1];
            }
            block.count = count;
            block.taken = 0;
            block.gapBefore = gapAtEnd;
            block.centreHz = in.centreHz();
            gapAtEnd = 0;
            if (queue.isEmpty()) {
                activeNanos = System.nanoTime(); // It was not slow while it had nothing to read.
            }
            queue.add(block);
            queued += count;
        }

        private void take(Block first, int count) {
            if (queued >= queueSamples) {
                Splitter.this.notifyAll();
            }
            first.taken += count;
            queued -= count;
            if (first.taken == first.count) {
                spare.push(queue.remove());
            }
        }

        private void dropOldest() {
            Block oldest = queue.element();
            long lost = oldest.gapBefore + oldest.count - oldest.taken;
            take(oldest, oldest.count - oldest.taken);
            Block next = queue.peek();
            if (next == null) {
                gapAtEnd += lost;
            } else {
                next.gapBefore += lost;
            }
        }
    }
}
