package dev.layercast.dsp.fft;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;

/** A complex FFT of a power of two, without scaling. Allocates nothing; one thread at a time. */
public interface Fft {
    /** The FFT of JTransforms, on the caller's thread. */
    static Fft of(int size) {
        if (Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("the size of an FFT must be a power of two, not " + size);
        }
        return new JTransformsFft(size);
    }

    /**
     * For a path that every OFDM symbol takes, or that shares its compiled kernel: Layercast's own FFT at the sizes where its vector kernel beats
     * JTransforms (see docs/performance.md). Both kernels give the same bits.
     */
    static Fft perSymbol(int size, Kernel kernel) {
        return size >= StockhamFft.LEAST_SIZE && Integer.bitCount(size) == 1 ? new StockhamFft(size, kernel) : of(size);
    }

    /** In place on I, Q, I, Q: X[k] = sum of x[n] exp(-j 2 pi k n / size). */
    void forward(float[] iq);

    /** In place on I, Q, I, Q: x[n] = sum of X[k] exp(+j 2 pi k n / size). */
    void inverse(float[] iq);

    /** The inverse transform of {@code spectrum}, stored as I, Q, I, Q from sample {@code firstSample} on. */
    void inverse(Cells spectrum, float[] iq, int firstSample);

    /** The forward transform of I, Q, I, Q, in cells that the next call overwrites. */
    Cells spectrumOf(float[] iq);
}
