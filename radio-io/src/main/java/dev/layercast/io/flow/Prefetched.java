package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A source that a thread of its own reads a few blocks ahead, so that making samples and using them take a core each.
 * The thread starts with the first read. A failure reaches the reader after the samples that came before it.
 */
public final class Prefetched extends ForwardingSource {
    private static final int BLOCKS = 4;
    private static final int BLOCK_SAMPLES = 1 << 15;

    private final BlockingQueue<Block> empty = new ArrayBlockingQueue<>(BLOCKS);
    private final BlockingQueue<Block> full = new ArrayBlockingQueue<>(BLOCKS);
    private final Thread filler = new Thread(this::fill, "prefetch");
    private @Nullable Block current;
    private int taken;
    private long samplesLost;

    private static final class Block {
        final float[] iq = new float[2 * BLOCK_SAMPLES];
        int count;
        long samplesLostBefore;

        @Nullable
        Throwable failure;
    }

    public Prefetched(SampleSource in) {
        super(in);
        filler.setDaemon(true); // It may be waiting on a pipe when the program ends.
        while (empty.remainingCapacity() > 0) {
            empty.add(new Block());
        }
    }

    @Override
    public int read(float[] iq) throws IOException {
        Block block = current == null || taken == current.count ? next() : current;
        if (block.failure instanceof IOException e) {
            throw e;
        } else if (block.failure instanceof RuntimeException e) {
            throw e;
        } else if (block.failure instanceof Error e) {
            throw e;
        } else if (block.count < 0) {
            return -1;
        }
        int count = Math.min(iq.length / 2, block.count - taken);
        System.arraycopy(block.iq, 2 * taken, iq, 0, 2 * count);
        taken += count;
        samplesLost = block.samplesLostBefore;
        block.samplesLostBefore = 0;
        return count;
    }

    @Override
    public long samplesLostBeforeRead() {
        return samplesLost;
    }

    @Override
    public void close() throws IOException {
        filler.interrupt();
        super.close();
    }

    private Block next() throws InterruptedIOException {
        if (current == null) {
            filler.start();
        } else {
            empty.add(current);
        }
        try {
            Block block = full.take();
            current = block;
            taken = 0;
            return block;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for samples");
        }
    }

    private void fill() {
        try {
            for (boolean more = true; more; ) {
                Block block = empty.take();
                try {
                    block.count = super.read(block.iq);
                    block.samplesLostBefore = super.samplesLostBeforeRead();
                } catch (IOException | RuntimeException | Error e) {
                    block.count = -1;
                    block.failure = e;
                }
                more = block.count >= 0;
                full.add(block);
            }
        } catch (InterruptedException closed) {
            // Nobody will read any more.
        }
    }
}
