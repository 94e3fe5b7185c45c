package dev.layercast.receiver.frontend;

import static dev.layercast.dsp.estimate.ChannelModel.DOPPLER_BINS;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.OrderStatistics;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.dsp.filter.Windows;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import java.util.Arrays;

/** How the channel changes from symbol to symbol: the frequency error, the correlation and the Doppler spectrum. */
final class ContinualPilots {
    /** All of those in 1K and 2K, and an even spread in the larger modes. */
    private static final int MOST_PILOTS = 60;
    /** The time constant of the correlations, as in {@link DelayProfile}, which is set against them. */
    private static final int MEMORY_SYMBOLS = 1024;
    /** That of the Doppler spectrum, in transforms of 64 symbols each. */
    private static final int MEMORY_SPECTRA = 8;

    private static final int LAGS = DelayProfile.FOLDS;
    /** Below this correlation between neighbouring symbols, that over two symbols is the stronger, and is negative. */
    private static final float LEAST_CORRELATION = 0.3f;

    /** A pilot with more than this many times the median power is turned down: it may be a spur. */
    private static final float MOST_POWER = 4;

    private final int[] carriers;
    private final Cells[] history = new Cells[DOPPLER_BINS];
    private final float[] power;
    private final float[] weights;
    private final float[] scratch = new float[Math.max(MOST_PILOTS, DOPPLER_BINS)];
    private final Cells products = new Cells(LAGS);
    private final Fft fft;
    private final float[] taper = Windows.hann(DOPPLER_BINS);
    private final float[] iq = new float[2 * DOPPLER_BINS];
    private final float[] spectrum = new float[DOPPLER_BINS];

    private int newest;
    private int symbols;
    private int spectra;
    private float meanMagnitude;
    private float frequencyError;
    private int trackingLag = 1;

    ContinualPilots(FftSize size, Kernel kernel) {
        fft = Fft.perSymbol(DOPPLER_BINS, kernel);
        int[] all = CarrierMap.of(size).continual();
        carriers = new int[Math.min(MOST_PILOTS, all.length)];
        Arrays.setAll(carriers, i -> all[i * all.length / carriers.length]);
        Arrays.setAll(history, i -> new Cells(carriers.length));
        power = new float[carriers.length];
        weights = new float[carriers.length];
        Arrays.fill(weights, 1);
    }

    void observe(Cells cells) {
        newest = (newest + 1) % DOPPLER_BINS;
        for (int i = 0; i < carriers.length; i++) {
            history[newest].re[i] = cells.re[carriers[i]];
            history[newest].im[i] = cells.im[carriers[i]];
        }
    }

    /** For a symbol that a burst has spoiled: the one before stands in. */
    void repeat() {
        Cells before = history[newest];
        newest = (newest + 1) % DOPPLER_BINS;
        history[newest].copyFrom(before, carriers.length);
    }

    /** Adds what {@link Doppler} needs. The latest 33 symbols must have come without a break. */
    void measure(Mode mode, float noise, Meter meter) {
        Cells now = history[newest];
        float power = 0;
        float weight = 0;
        for (int i = 0; i < carriers.length; i++) {
            power += weights[i] * now.power(i);
            weight += weights[i];
        }
        meter.add(Quantity.PILOT_POWER, power);
        meter.add(Quantity.PILOT_NOISE, weight * noise);
        meter.add(Quantity.PILOT_SYMBOL_SECONDS, power * mode.symbolSeconds());
        meter.add(Quantity.PILOT_USEFUL_SECONDS, power * mode.usefulSeconds());
        for (int exponent = 0; exponent < Quantity.LAGS; exponent++) {
            Cells then = history[Math.floorMod(newest - (1 << exponent), DOPPLER_BINS)];
            float change = 0;
            for (int i = 0; i < carriers.length; i++) {
                float re = now.re[i] - then.re[i];
                float im = now.im[i] - then.im[i];
                change += weights[i] * (re * re + im * im);
            }
            meter.add(Quantity.pilotChange(exponent), change);
        }
    }

    /** Adds the latest symbol to the averages. The three before it must have been observed. */
    void average() {
        symbols = Math.min(symbols + 1, MEMORY_SYMBOLS);
        Cells now = history[newest];
        for (int i = 0; i < carriers.length; i++) {
            power[i] += (now.power(i) - power[i]) / Math.min(symbols, DOPPLER_BINS);
        }
        if (symbols == 1) {
            updateWeights();
        }
        for (int lag = 0; lag < LAGS; lag++) {
            Cells before = history[Math.floorMod(newest - lag, DOPPLER_BINS)];
            float re = 0;
            float im = 0;
            for (int i = 0; i < carriers.length; i++) {
                re += weights[i] * (now.re[i] * before.re[i] + now.im[i] * before.im[i]);
                im += weights[i] * (now.im[i] * before.re[i] - now.re[i] * before.im[i]);
            }
            products.re[lag] += (re - products.re[lag]) / symbols;
            products.im[lag] += (im - products.im[lag]) / symbols;
            if (lag == trackingLag) {
                float size = (float) Math.sqrt((double) re * re + (double) im * im);
                meanMagnitude += (size - meanMagnitude) / Math.min(symbols, DOPPLER_BINS);
                frequencyError = meanMagnitude > 0 ? Math.max(-1, Math.min(1, im / meanMagnitude)) : 0;
                frequencyError /= lag == 1 ? 1 : -lag;
            }
        }
    }

    /** The frequency discriminator: the rotation since the symbol before, in radians while it is small. A symbol in a fade counts for less. */
    float frequencyError() {
        return frequencyError;
    }

    void restart() {
        symbols = 0;
    }

    /** Stores the channel's correlation over 0 to 3 symbols, given the noise on a cell. */
    void timeCorrelation(float noise, Cells timeCorrelation) {
        float signal = products.re[0];
        for (float weight : weights) {
            signal -= weight * noise;
        }
        for (int lag = 0; lag < LAGS; lag++) {
            float scale = (float) Math.max(Math.max(signal, Math.sqrt(products.power(lag))), Float.MIN_NORMAL);
            timeCorrelation.re[lag] = products.re[lag] / scale;
            timeCorrelation.im[lag] = products.im[lag] / scale;
        }
    }

    /** Adds the spectrum of the latest symbols, which must have come without a break, to the mean. */
    void averageSpectrum() {
        spectra = Math.min(spectra + 1, MEMORY_SPECTRA);
        for (int bin = 0; bin < DOPPLER_BINS; bin++) {
            spectrum[bin] *= 1 - 1f / spectra;
        }
        for (int i = 0; i < carriers.length; i++) {
            for (int t = 0; t < DOPPLER_BINS; t++) {
                Cells then = history[(newest + 1 + t) % DOPPLER_BINS];
                iq[2 * t] = then.re[i] * taper[t];
                iq[2 * t + 1] = then.im[i] * taper[t];
            }
            Cells bins = fft.spectrumOf(iq);
            for (int bin = 0; bin < DOPPLER_BINS; bin++) {
                spectrum[bin] += weights[i] / spectra * bins.power(bin);
            }
        }
    }

    /** Stores what stands above the noise. Until a spectrum has been measured, it is flat and as wide as fits the correlation. */
    void dopplerSpectrum(Cells timeCorrelation, float[] out) {
        if (spectra == 0) {
            double spread =
                    Math.sqrt(Math.max(0, 1 - Math.sqrt(timeCorrelation.power(1))) * 3) / (Math.PI * Math.sqrt(2));
            for (int bin = 0; bin < DOPPLER_BINS; bin++) {
                out[bin] = Math.min(bin, DOPPLER_BINS - bin) <= 2 + spread * DOPPLER_BINS ? 1 : 0;
            }
            return;
        }
        System.arraycopy(spectrum, 0, scratch, 0, DOPPLER_BINS);
        float floor = OrderStatistics.select(scratch, DOPPLER_BINS, DOPPLER_BINS / 6);
        float least = (float) (floor * (1 + 5 / Math.sqrt((double) spectra * carriers.length)));
        for (int bin = 0; bin < DOPPLER_BINS; bin++) {
            out[bin] = spectrum[bin] > least ? spectrum[bin] - floor : 0;
        }
        out[0] += Float.MIN_NORMAL;
    }

    /** Chooses over how many symbols the frequency is compared, and returns that. */
    int chooseLag(Cells timeCorrelation) {
        boolean fast = timeCorrelation.power(1) < LEAST_CORRELATION * LEAST_CORRELATION
                && timeCorrelation.power(2) > timeCorrelation.power(1);
        trackingLag = fast ? 2 : 1;
        return trackingLag;
    }

    /** Turns down the pilots that stand out from the rest. */
    void updateWeights() {
        System.arraycopy(power, 0, scratch, 0, power.length);
        float most = MOST_POWER * OrderStatistics.select(scratch, power.length, power.length / 2);
        for (int i = 0; i < power.length; i++) {
            float share = power[i] > most ? most / power[i] : 1;
            weights[i] = share * share;
        }
    }
}
