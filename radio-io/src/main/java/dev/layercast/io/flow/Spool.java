package dev.layercast.io.flow;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Samples and their gaps, kept in a temporary file to be read later, any number of times. Closing it deletes them. */
public final class Spool implements Closeable {
    private static final int BLOCK_SAMPLES = 1 << 15;

    private final SampleFormat format;
    private final double rateHz;
    private final FileChannel file;
    private final ByteBuffer bytes;

    /** By the number of samples kept before it, each gap's length. */
    private final NavigableMap<Long, Long> gaps = new TreeMap<>();

    private long samples;

    public Spool(SampleFormat format, double rateHz) throws IOException {
        this.format = format;
        this.rateHz = rateHz;
        bytes = ByteBuffer.allocate(BLOCK_SAMPLES * format.sampleBytes());
        file = FileChannel.open(
                Files.createTempFile("layercast", "." + format),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Adds the next {@code seconds} of a source, or the rest of it. */
    public void fill(SampleSource source, double seconds) throws IOException {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        for (double end = samples + seconds * rateHz; samples < end; ) {
            int count = source.read(iq);
            if (count < 0) {
                return;
            } else if (source.samplesLostBeforeRead() > 0) {
                gaps.merge(samples, source.samplesLostBeforeRead(), Long::sum);
            }
            append(iq, count);
        }
    }

    /** How long the samples that it holds last. */
    public double seconds() {
        return samples / rateHz;
    }

    public long samplesLost() {
        return gaps.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The samples after the first {@code seconds} of them. */
    public SampleSource from(double seconds) {
        return new Reader(Math.round(seconds * rateHz));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void append(float[] iq, int count) throws IOException {
        format.encode(iq, 0, count, bytes);
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw new IOException(
                    "cannot keep the samples in " + System.getProperty("java.io.tmpdir") + " (" + e.getMessage()
                            + "); free some space there, or lower --seconds",
                    e);
        }
        samples += count;
    }

    private final class Reader implements SampleSource {
        private final ByteBuffer block = ByteBuffer.allocate(bytes.capacity());
        private long position;
        private long lost;

        Reader(long position) {
            this.position = position;
        }

        @Override
        public double sampleRateHz() {
            return rateHz;
        }

        @Override
        public int read(float[] iq) throws IOException {
            if (position >= samples) {
                return -1;
            }
            long end = Objects.requireNonNullElse(gaps.higherKey(position), samples);
            int count = (int) Math.min(Math.min(iq.length / 2, BLOCK_SAMPLES), end - position);
            block.clear().limit(count * format.sampleBytes());
            while (block.hasRemaining()) {
                if (file.read(block, position * format.sampleBytes() + block.position()) < 0) {
                    throw new IOException("the temporary file of samples has been cut short; try again");
                }
            }
            format.decode(block, iq, count);
            lost = count == 0 ? 0 : gaps.getOrDefault(position, 0L);
            position += count;
            return count;
        }

        @Override
        public long samplesLostBeforeRead() {
            return lost;
        }
    }
}
