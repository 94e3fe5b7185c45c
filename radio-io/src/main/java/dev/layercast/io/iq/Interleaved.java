package dev.layercast.io.iq;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Channels of one rate as a file holds them: a sample of each in turn. Its rate and its gaps count the samples of all
 * channels, so that they take the time that they do in one. The gaps are the first channel's, and it ends with the
 * shortest.
 */
public final class Interleaved implements SampleSource {
    private static final int BLOCK_SAMPLES = 1 << 13;

    private final List<SampleSource> channels;
    private final float[][] blocks;
    private final int[] counts;
    private final int[] taken;
    private long samplesLost;

    private Interleaved(List<SampleSource> channels) {
        this.channels = List.copyOf(channels);
        blocks = new float[channels.size()][2 * BLOCK_SAMPLES];
        counts = new int[channels.size()];
        taken = new int[channels.size()];
    }

    /** A SigMF output must be told of the channels with {@link SigmfContext#withChannels}. */
    public static SampleSource of(List<SampleSource> channels) {
        return channels.size() == 1 ? channels.get(0) : new Interleaved(channels);
    }

    /** Sources that each give all of {@code in}, and are to be read within a few seconds of signal of each other. */
    public static List<SampleSource> copies(SampleSource in, int count) {
        if (count == 1) {
            return List.of(in);
        }
        return Splitter.split(new Reader(in, 1), 1, count, in.sampleRateHz()).stream()
                .<SampleSource>map(copy -> new ReaderSamples(copy, in.sampleRateHz()))
                .toList();
    }

    /** The reverse of {@link #of}. Each read of {@code in} must give all channels alike, and they are to be read within a few seconds of signal of each other. */
    public static List<SampleSource> split(SampleSource in, int channels) {
        double rateHz = in.sampleRateHz() / channels;
        return channels == 1
                ? List.of(in)
                : Splitter.split(new Reader(in, channels), channels, channels, rateHz).stream()
                        .<SampleSource>map(channel -> new ReaderSamples(channel, rateHz))
                        .toList();
    }

    @Override
    public double sampleRateHz() {
        return channels.size() * channels.get(0).sampleRateHz();
    }

    @Override
    public int read(float[] iq) throws IOException {
        int width = channels.size();
        int count = iq.length / 2 / width;
        samplesLost = 0;
        for (int c = 0; c < width; c++) {
            if (taken[c] == counts[c]) {
                counts[c] = channels.get(c).read(blocks[c]);
                taken[c] = 0;
                samplesLost += c == 0 ? width * channels.get(c).samplesLostBeforeRead() : 0;
            }
            if (counts[c] < 0) {
                return -1;
            }
            count = Math.min(count, counts[c] - taken[c]);
        }
        for (int c = 0; c < width; c++) {
            for (int i = 0, from = 2 * taken[c]; i < count; i++, from += 2) {
                iq[2 * (i * width + c)] = blocks[c][from];
                iq[2 * (i * width + c) + 1] = blocks[c][from + 1];
            }
            taken[c] += count;
        }
        return count * width;
    }

    @Override
    public long samplesLostBeforeRead() {
        return samplesLost;
    }

    @Override
    public void close() throws IOException {
        for (SampleSource channel : channels) {
            channel.close();
        }
    }

    /** It counts the samples of one channel, and the source those of all. */
    private record Reader(SampleSource in, int channels) implements SampleReader {
        @Override
        public int read(float[] iq) throws IOException {
            return Math.floorDiv(in.read(iq), channels);
        }

        @Override
        public long skip(long samples) {
            throw new UnsupportedOperationException("copies are only read");
        }

        @Override
        public long samplesLostBeforeRead() {
            return in.samplesLostBeforeRead() / channels;
        }

        @Override
        public @Nullable Double centreHz() {
            return null;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
