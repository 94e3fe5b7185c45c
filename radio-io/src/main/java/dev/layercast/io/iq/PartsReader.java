package dev.layercast.io.iq;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The parts of a recording, one after the other. Each is opened when it is reached. */
final class PartsReader implements SampleReader {
    private final List<Source> sources;
    private final List<Part> parts;
    private int next;
    private volatile @Nullable SampleReader current;
    private volatile boolean closed;

    /** Opens the samples of a part. */
    interface Source {
        SampleReader open() throws IOException;
    }

    /** There is a source for each part. */
    PartsReader(List<Source> sources, List<Part> parts) {
        this.sources = sources;
        this.parts = parts;
    }

    @Override
    public int read(float[] iq) throws IOException {
        for (SampleReader reader = reader(); reader != null; reader = reader()) {
            int count = reader.read(iq);
            if (count >= 0) {
                return count;
            }
            current = null;
            reader.close();
        }
        return -1;
    }

    @Override
    public long skip(long samples) throws IOException {
        long left = samples;
        while (left > 0) {
            OptionalLong whole = current == null && next < parts.size()
                    ? parts.get(next).extent().samples()
                    : OptionalLong.empty();
            if (whole.isPresent() && whole.getAsLong() <= left) {
                left -= whole.getAsLong();
                next++;
                continue;
            }
            SampleReader reader = reader();
            if (reader == null) {
                break;
            }
            left -= reader.skip(left);
            if (left > 0) {
                current = null;
                reader.close();
            }
        }
        return samples - left;
    }

    @Override
    public long samplesLostBeforeRead() {
        SampleReader reader = current;
        return reader == null ? 0 : reader.samplesLostBeforeRead();
    }

    @Override
    public @Nullable Double centreHz() {
        SampleReader reader = current;
        return reader == null ? null : reader.centreHz();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try (SampleReader open = current) {
            for (Part part : parts) {
                part.reader().close();
            }
        }
    }

    private @Nullable SampleReader reader() throws IOException {
        if (current == null && next < sources.size() && !closed) {
            current = sources.get(next++).open();
        }
        return current;
    }
}
