package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The samples of a file's runs. Half a sample at the end of a run is dropped. */
final class IqReader implements SampleReader {
    private static final int BUFFER_BYTES = 1 << 18;

    private final ByteInput in;
    private final Layout.Runs runs;
    private final SampleFormat format;
    private final int channels;
    private final int sampleBytes;
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private long bytesLeftInRun;
    private long gapAhead;
    private long samplesLost;
    private float gain = 1;
    private @Nullable Double centreHz;

    IqReader(ByteInput in, Layout.Runs runs, SampleFormat format, int channels, @Nullable Double centreHz) {
        this.in = in;
        this.runs = runs;
        this.format = format;
        this.centreHz = centreHz;
        this.channels = channels;
        sampleBytes = channels * format.sampleBytes();
    }

    @Override
    public int read(float[] iq) throws IOException {
        samplesLost = 0;
        if (!reachSamples(0)) {
            return -1;
        } else if (bytes.capacity() == 0) {
            bytes = ByteBuffer.allocateDirect(BUFFER_BYTES);
        }
        samplesLost = gapAhead;
        gapAhead = 0;
        int wanted = (int) Math.min(iq.length / 2 / channels, Math.min(BUFFER_BYTES, bytesLeftInRun) / sampleBytes);
        bytes.clear().limit(wanted * sampleBytes);
        // A pipe gives what it has, which may end inside a sample.
        int got = in.read(bytes);
        while (got >= 0 && bytes.position() % sampleBytes != 0) {
            got = in.read(bytes);
        }
        bytesLeftInRun -= bytes.position();
        int count = bytes.position() / sampleBytes;
        format.decode(bytes, iq, count * channels);
        for (int i = 0; gain != 1 && i < 2 * count * channels; i++) {
            iq[i] *= gain;
        }
        return count == 0 && got < 0 ? -1 : count;
    }

    @Override
    public long skip(long samples) throws IOException {
        long left = samples;
        while (left > 0 && reachSamples(Math.min(left, Long.MAX_VALUE / sampleBytes) * sampleBytes)) {
            long inGap = Math.min(left, gapAhead);
            gapAhead -= inGap;
            long wanted = Math.min(left - inGap, bytesLeftInRun / sampleBytes);
            long from = in.position();
            in.skipTo(from + wanted * sampleBytes);
            long passed = (in.position() - from) / sampleBytes;
            bytesLeftInRun -= in.position() - from;
            left -= inGap + passed;
            if (passed < wanted) {
                break;
            }
        }
        return samples - left;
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
        in.close();
    }

    /** Returns false if no run with a sample is left. */
    private boolean reachSamples(long bytesToSkip) throws IOException {
        while (bytesLeftInRun < sampleBytes) {
            Layout.Run run = runs.next(bytesToSkip);
            if (run == null) {
                return false;
            }
            in.skipTo(run.startByte());
            bytesLeftInRun = run.endByte() - run.startByte();
            gapAhead += run.samplesLostBefore();
            centreHz = run.centreHz() != null ? run.centreHz() : centreHz;
            gain = run.gain();
        }
        return true;
    }
}
