package dev.layercast.receiver.channel;

import dev.layercast.io.SampleSource;
import java.io.IOException;

/**
 * A stream computed from another in blocks of one size, so that no sample depends on how either is cut into reads. It
 * lasts as long as its input. A gap in the input is reported up to a block and a read early.
 */
abstract class BlockSource implements SampleSource {
    private final SampleSource in;
    private final double rateHz;
    private final double step;
    private final int historySamples;
    private final InputWindow window;
    private final float[] block;
    private long produced;
    private int blockCount;
    private int blockTaken;
    private long lostInAll;
    private long lostBeforeRead;

    /** A block needs {@code windowSamples} of the input, starting {@code historySamples} before its own start. */
    BlockSource(SampleSource in, double rateHz, int blockSamples, int historySamples, int windowSamples) {
        this.in = in;
        this.rateHz = rateHz;
        this.historySamples = historySamples;
        step = in.sampleRateHz() / rateHz;
        window = new InputWindow(in, windowSamples);
        block = new float[2 * blockSamples];
    }

    /**
     * Fills {@code block}, which starts with output sample {@code first}. That sample lies at {@code position} in
     * {@code input}, which must not be changed.
     */
    abstract void compute(float[] input, double position, long first, float[] block);

    /** Input samples for each output sample. */
    final double step() {
        return step;
    }

    @Override
    public final double sampleRateHz() {
        return rateHz;
    }

    @Override
    public final int read(float[] iq) throws IOException {
        int stored = 0;
        while (stored < iq.length / 2 && (blockTaken < blockCount || nextBlock())) {
            int now = Math.min(iq.length / 2 - stored, blockCount - blockTaken);
            System.arraycopy(block, 2 * blockTaken, iq, 2 * stored, 2 * now);
            blockTaken += now;
            stored += now;
        }
        lostBeforeRead = Math.round(window.samplesLost() / step) - lostInAll;
        lostInAll += lostBeforeRead;
        return stored == 0 && iq.length >= 2 ? -1 : stored;
    }

    @Override
    public final long samplesLostBeforeRead() {
        return lostBeforeRead;
    }

    @Override
    public final boolean isLive() {
        return in.isLive();
    }

    @Override
    public final void close() throws IOException {
        in.close();
    }

    private boolean nextBlock() throws IOException {
        double position = produced * step;
        long windowStart = (long) position - historySamples;
        float[] input = window.moveTo(windowStart);
        blockTaken = 0;
        blockCount = (int) Math.min(block.length / 2, Math.ceil(window.streamSamples() / step) - produced);
        if (blockCount > 0) {
            compute(input, position - windowStart, produced, block);
            produced += blockCount;
        }
        return blockCount > 0;
    }
}
