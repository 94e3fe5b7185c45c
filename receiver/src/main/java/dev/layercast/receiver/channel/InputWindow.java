package dev.layercast.receiver.channel;

import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.Arrays;

/** A window that slides forward over a stream. It holds zeros before the stream's start and after its end. */
final class InputWindow {
    private static final int READ_SAMPLES = 8192;

    private final SampleSource in;
    private final float[] window;
    private final float[] chunk = new float[2 * READ_SAMPLES];
    private int chunkFloats;
    private int chunkTaken;
    private long samplesRead;
    private long samplesLost;
    private boolean ended;

    /** The position in the stream just behind the window. */
    private long end;

    InputWindow(SampleSource in, int samples) {
        this.in = in;
        window = new float[2 * samples];
    }

    /** Returns I and Q from sample {@code first} on. The window must take in sample 0 first, and then skip none. */
    float[] moveTo(long first) throws IOException {
        int filled = (int) (2 * (end - first));
        System.arraycopy(window, window.length - filled, window, 0, filled);
        end = first + window.length / 2;
        while (filled < window.length && hasInput()) {
            int now = Math.min(window.length - filled, chunkFloats - chunkTaken);
            System.arraycopy(chunk, chunkTaken, window, filled, now);
            chunkTaken += now;
            filled += now;
        }
        Arrays.fill(window, filled, window.length, 0);
        return window;
    }

    /** The length of the stream if the window has passed its end, and otherwise infinity. */
    double streamSamples() {
        return ended ? samplesRead : Double.POSITIVE_INFINITY;
    }

    /** The samples that the source has reported lost so far. */
    long samplesLost() {
        return samplesLost;
    }

    private boolean hasInput() throws IOException {
        while (chunkTaken == chunkFloats && !ended) {
            int count = in.read(chunk);
            ended = count < 0;
            if (!ended) {
                chunkFloats = 2 * count;
                chunkTaken = 0;
                samplesRead += count;
                samplesLost += in.samplesLostBeforeRead();
            }
        }
        return !ended;
    }
}
