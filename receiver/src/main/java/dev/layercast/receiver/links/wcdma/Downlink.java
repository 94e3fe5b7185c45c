package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.receiver.links.Limit;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The transmitter's half of a {@link WcdmaLink}.
 *
 * @param streams 2 for 16-QAM or 3 for 64-QAM
 * @param k the second stream's amplitude over the first's; 0.5 is uniform
 * @param k2 the third stream's over the second's, if there is one
 * @param codes of spreading factor 16; they set the code rate, and one must stay idle for the noise estimate
 * @param pilotShare of the whole power
 */
public record Downlink(int streams, double k, double k2, int codes, double pilotShare) implements Serializable {
    public static final Limit STREAMS = Limit.oneOf(2, 3);
    public static final Limit AMPLITUDE_RATIO = Limit.between(0.001, 0.5);
    public static final Limit CODES = Limit.between(4, 14);
    public static final Limit PILOT_SHARE = Limit.between(0.001, 0.9);

    public Downlink {
        STREAMS.require("streams", streams);
        AMPLITUDE_RATIO.require("k", k);
        AMPLITUDE_RATIO.require("k2", k2);
        CODES.require("codes", codes);
        PILOT_SHARE.require("pilotShare", pilotShare);
    }

    Constellation constellation() {
        return streams == 2
                ? new Constellation(2, 1 / k - 1)
                : new Constellation(3, (1 / k - 1) / k2 - 1, 2 * (1 / k2 - 1));
    }

    /**
     * An axis is s0 (d0 + s1 (d1 + s2 d2)) for the streams' signs s and amplitudes d. That is linear in each sign, so
     * the means of the signs give the mean of the symbol.
     */
    void map(float[][] signs, Cells symbols) {
        double[] ratios = Arrays.copyOf(new double[] {1, k, k * k2}, streams);
        double norm = Math.sqrt(2 * Arrays.stream(ratios).map(d -> d * d).sum());
        symbols.clear();
        for (int stream = streams - 1; stream >= 0; stream--) {
            float amplitude = (float) (ratios[stream] / norm);
            float[] sign = signs[stream];
            for (int cell = 0; cell < sign.length / 2; cell++) {
                symbols.re[cell] = sign[2 * cell] * (amplitude + symbols.re[cell]);
                symbols.im[cell] = sign[2 * cell + 1] * (amplitude + symbols.im[cell]);
            }
        }
    }
}
