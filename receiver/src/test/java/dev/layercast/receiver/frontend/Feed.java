package dev.layercast.receiver.frontend;

import dev.layercast.io.SampleSource;
import dev.layercast.receiver.pipeline.SampleBlock;
import dev.layercast.receiver.pipeline.SampleFeed;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A source as the front end sees it, without a thread between. */
final class Feed implements SampleFeed {
    private final SampleSource source;
    private final SampleBlock block = new SampleBlock();

    Feed(SampleSource source) {
        this.source = source;
    }

    @Override
    public double rateHz() {
        return source.sampleRateHz();
    }

    @Override
    public SampleBlock next() {
        try {
            block.count = source.read(block.iq);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        block.lostBefore = source.samplesLostBeforeRead();
        return block;
    }
}
