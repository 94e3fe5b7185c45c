package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Windows;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;

/**
 * The impulse response that the scattered pilots of one symbol show. They lie 12 carriers apart, so delays fold over
 * at a twelfth of the useful length; a path that folds a times turns by -a quarters from each symbol to the next. Noise
 * of power N on a cell gives every bin the power N.
 */
final class PilotResponse {
    /** A pilot with this many times the mean power has been hit by a spur. */
    private static final float SPUR = 12;

    private final int bins;
    private final Fft fft;
    private final float[] iq;
    /** By column: the taper with the pilot's sign. */
    private final float[] weights;

    private final Cells[] ramps = new Cells[PILOT_PHASES];

    PilotResponse(FftSize size, Kernel kernel) {
        bins = bins(size);
        fft = Fft.perSymbol(bins, kernel);
        iq = new float[2 * bins];
        CarrierMap map = CarrierMap.of(size);
        weights = Windows.hann(size.carriers() / 3 + 1);
        for (int column = 0; column < weights.length; column++) {
            weights[column] *= 2 * Math.signum(map.pilot(3 * column));
        }
        for (int phase = 0; phase < PILOT_PHASES; phase++) {
            ramps[phase] = new Cells(bins);
            for (int i = 0; i < bins; i++) {
                double angle = 2 * Math.PI * phase * i / (PILOT_PHASES * bins);
                ramps[phase].re[i] = (float) StrictMath.cos(angle);
                ramps[phase].im[i] = (float) StrictMath.sin(angle);
            }
        }
    }

    /** Bins in a twelfth of the useful length: each is two thirds of a sample. */
    static int bins(FftSize size) {
        return size.points() / 8;
    }

    int bins() {
        return bins;
    }

    /** Stores the response, and returns the mean power of the pilots that it used, noise included. */
    float transform(Cells cells, long symbol, Cells taps) {
        int phase = Math.floorMod(symbol, PILOT_PHASES);
        float total = 0;
        for (int column = phase; column < weights.length; column += PILOT_PHASES) {
            total += cells.power(3 * column);
        }
        float most = SPUR * total * PILOT_PHASES / weights.length;
        int at = 0;
        float usedPower = 0;
        int used = 0;
        for (int column = phase; column < weights.length; column += PILOT_PHASES) {
            float power = cells.power(3 * column);
            float weight = 0;
            if (power <= most) {
                weight = weights[column];
                usedPower += power;
                used++;
            }
            // With I and Q swapped on the way in and out, the FFT runs backwards.
            iq[at++] = cells.im[3 * column] * weight;
            iq[at++] = cells.re[3 * column] * weight;
        }
        Arrays.fill(iq, at, iq.length, 0);
        Cells swapped = fft.spectrumOf(iq);
        Cells ramp = ramps[phase];
        for (int i = 0; i < bins; i++) {
            float re = swapped.im[i];
            float im = swapped.re[i];
            taps.re[i] = re * ramp.re[i] - im * ramp.im[i];
            taps.im[i] = re * ramp.im[i] + im * ramp.re[i];
        }
        return usedPower / Math.max(1, used);
    }
}
