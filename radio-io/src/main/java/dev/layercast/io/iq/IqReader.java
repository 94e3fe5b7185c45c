package dev.layercast.io.iq;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;

/** The samples of a recording's runs. Half a sample at the end of a run is dropped. */
final class IqReader implements SampleSource {
    private static final int BUFFER_BYTES = 1 << 18;

    private final ByteInput in;
    private final Iterator<Layout.Run> runs;
    private final SampleFormat format;
    private final double rateHz;
    private final ByteBuffer bytes = ByteBuffer.allocateDirect(BUFFER_BYTES);
    private long bytesLeftInRun;
    private long samplesLost;

    IqReader(ByteInput in, List<Layout.Run> runs, SampleFormat format, double rateHz) {
        this.in = in;
        this.runs = runs.iterator();
        this.format = format;
        this.rateHz = rateHz;
    }

    @Override
    public double sampleRateHz() {
        return rateHz;
    }

    @Override
    public int read(float[] iq) throws IOException {
        int sampleBytes = format.sampleBytes();
        samplesLost = 0;
        while (bytesLeftInRun < sampleBytes) {
            if (!runs.hasNext()) {
                return -1;
            }
            Layout.Run run = runs.next();
            in.skipTo(run.startByte());
            bytesLeftInRun = run.endByte() - run.startByte();
            samplesLost += run.samplesLostBefore();
        }
        int wanted = (int) Math.min(iq.length / 2, Math.min(BUFFER_BYTES, bytesLeftInRun) / sampleBytes);
        bytes.clear().limit(wanted * sampleBytes);
        // A pipe gives what it has, which may end inside a sample.
        int got = in.read(bytes);
        while (got >= 0 && bytes.position() % sampleBytes != 0) {
            got = in.read(bytes);
        }
        bytesLeftInRun -= bytes.position();
        int count = bytes.position() / sampleBytes;
        format.decode(bytes, iq, count);
        return count == 0 && got < 0 ? -1 : count;
    }

    @Override
    public long samplesLostBeforeRead() {
        return samplesLost;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
