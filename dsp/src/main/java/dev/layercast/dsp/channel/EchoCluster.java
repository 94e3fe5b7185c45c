package dev.layercast.dsp.channel;

import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Interpolator;
import java.util.Arrays;
import java.util.List;

/** The frequency response of echoes that lie close together, at equal steps of time, without their common delay. */
final class EchoCluster {
    private final int delaySamples;
    private final EchoGain[] gains;

    /** Each echo's response at gain 1 and at gain j, so that the sum needs real products only and vectorises. */
    private final float[][] atOne;

    private final float[][] atJ;

    private final float[] response;

    /** {@code echoes} are in order of delay. The response lags by the reach of {@code interpolator}. */
    EchoCluster(List<Echo> echoes, double rateHz, int stepSamples, Interpolator interpolator, Fft fft, int fftSize) {
        delaySamples = (int) (echoes.get(0).delaySeconds() * rateHz);
        gains = new EchoGain[echoes.size()];
        atOne = new float[gains.length][2 * fftSize];
        atJ = new float[gains.length][2 * fftSize];
        response = new float[2 * fftSize];
        int reach = interpolator.reach();
        float[] impulse = new float[2 * (4 * reach + 2)];
        impulse[2 * (2 * reach + 1)] = 1f / fftSize; // makes up for the unscaled inverse transform
        for (int e = 0; e < gains.length; e++) {
            gains[e] = new EchoGain(echoes.get(e), stepSamples / rateHz);
            double delay = echoes.get(e).delaySeconds() * rateHz - delaySamples;
            interpolator.evaluate(impulse, reach + 1 - delay % 1, 1, atOne[e], (int) delay, 2 * reach + 1);
            fft.forward(atOne[e]);
            for (int i = 0; i < 2 * fftSize; i += 2) {
                atJ[e][i] = -atOne[e][i + 1];
                atJ[e][i + 1] = atOne[e][i];
            }
        }
        advance();
    }

    /** The length of the impulse response of a cluster of these echoes. */
    static int taps(List<Echo> echoes, double rateHz, Interpolator interpolator) {
        int first = (int) (echoes.get(0).delaySeconds() * rateHz);
        int last = (int) (echoes.get(echoes.size() - 1).delaySeconds() * rateHz);
        return last - first + 2 * interpolator.reach() + 1;
    }

    int delaySamples() {
        return delaySamples;
    }

    void setPace(double share) {
        for (EchoGain gain : gains) {
            gain.setPace(share);
        }
    }

    /** Moves the response on by one step of time. */
    void advance() {
        Arrays.fill(response, 0);
        for (int e = 0; e < gains.length; e++) {
            gains[e].advance();
            accumulate(response, gains[e].re(), atOne[e], gains[e].im(), atJ[e]);
        }
    }

    /** Adds {@code spectrum} times the response to {@code sum}. */
    void filter(float[] spectrum, float[] sum) {
        for (int i = 0; i < response.length; i += 2) {
            float re = spectrum[i] * response[i] - spectrum[i + 1] * response[i + 1];
            float im = spectrum[i] * response[i + 1] + spectrum[i + 1] * response[i];
            sum[i] += re;
            sum[i + 1] += im;
        }
    }

    private static void accumulate(float[] sum, float re, float[] atOne, float im, float[] atJ) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += re * atOne[i] + im * atJ[i];
        }
    }
}
