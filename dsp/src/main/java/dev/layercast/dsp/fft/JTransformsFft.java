package dev.layercast.dsp.fft;

import dev.layercast.dsp.Cells;
import org.jtransforms.fft.FloatFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** {@link Fft} on JTransforms. */
final class JTransformsFft implements Fft {
    static {
        // The stages are threads already, and a pool would allocate for every large transform.
        CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private final int size;
    private final FloatFFT_1D fft;
    private final float[] scratch;
    private final Cells bins;

    JTransformsFft(int size) {
        this.size = size;
        fft = new FloatFFT_1D(size);
        scratch = new float[2 * size];
        bins = new Cells(size);
    }

    @Override
    public void forward(float[] iq) {
        fft.complexForward(iq);
    }

    @Override
    public void inverse(float[] iq) {
        fft.complexInverse(iq, false);
    }

    @Override
    public void inverse(Cells spectrum, float[] iq, int firstSample) {
        for (int i = 0; i < size; i++) {
            iq[2 * (firstSample + i)] = spectrum.re[i];
            iq[2 * (firstSample + i) + 1] = spectrum.im[i];
        }
        fft.complexInverse(iq, 2 * firstSample, false);
    }

    @Override
    public Cells spectrumOf(float[] iq) {
        System.arraycopy(iq, 0, scratch, 0, scratch.length);
        fft.complexForward(scratch);
        for (int i = 0; i < size; i++) {
            bins.re[i] = scratch[2 * i];
            bins.im[i] = scratch[2 * i + 1];
        }
        return bins;
    }
}
