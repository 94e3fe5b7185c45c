package dev.layercast.dsp.fft;

import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** An in-place complex FFT on interleaved real and imaginary parts, without scaling, on the calling thread. */
public final class Fft {
    static {
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final FloatFFT_1D plan;

    public Fft(int size) {
        plan = new FloatFFT_1D(size);
    }

    /** X[k] = sum of x[n] exp(-j 2 pi k n / size). */
    public void forward(float[] iq) {
        plan.complexForward(iq);
    }

    /** x[n] = sum of X[k] exp(+j 2 pi k n / size). */
    public void inverse(float[] iq) {
        plan.complexInverse(iq, false);
    }
}
