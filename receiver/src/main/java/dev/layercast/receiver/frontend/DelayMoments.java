package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Arrays;

/** Measures the delay spread of single symbols. The mean profile says at which delays the folded bins' power lies. */
final class DelayMoments {
    /** Paths more than 25 dB below the strongest are left out, as is usual in channel sounding. */
    private static final float WEAKEST_PATH = 0.003f;

    private final double usefulUs;

    /** What the taper of the pilots adds to the square of the spread: a third, over the square of the bandwidth. */
    private final double taperUs2;

    // By folded bin: its power, and the mean delay and square delay of that power.
    private final float[] power;
    private final float[] mean;
    private final float[] meanSquare;

    DelayMoments(Mode mode) {
        usefulUs = 1e6 * mode.usefulSeconds();
        taperUs2 = usefulUs * usefulUs / (3.0 * mode.carriers() * mode.carriers());
        power = new float[PilotResponse.bins(mode.fft())];
        mean = new float[power.length];
        meanSquare = new float[power.length];
    }

    void update(ChannelModel model) {
        int strongest = 0;
        for (int i = 0; i < model.delays; i++) {
            strongest = model.delayPower[i] > model.delayPower[strongest] ? i : strongest;
        }
        Arrays.fill(power, 0);
        int firstBin = (int) Math.round(model.firstDelay / model.delayStep);
        for (int i = 0; i < model.delays; i++) {
            if (model.delayPower[i] > WEAKEST_PATH * model.delayPower[strongest]) {
                int bin = (firstBin + i) & (power.length - 1);
                float us = (float) ((firstBin + i) * model.delayStep * usefulUs);
                power[bin] += model.delayPower[i];
                float share = model.delayPower[i] / power[bin];
                mean[bin] += share * (us - mean[bin]);
                meanSquare[bin] += share * (us * us - meanSquare[bin]);
            }
        }
    }

    void measure(Cells response, float noise, Meter meter) {
        double total = 0;
        double first = 0;
        double second = 0;
        for (int bin = 0; bin < power.length; bin++) {
            if (power[bin] > 0) {
                double signal = response.power(bin) - noise;
                total += signal;
                first += signal * mean[bin];
                second += signal * meanSquare[bin];
            }
        }
        meter.add(Quantity.DELAY_POWER, total);
        meter.add(Quantity.DELAY_MOMENT_1, first);
        meter.add(Quantity.DELAY_MOMENT_2, second - total * taperUs2);
    }
}
