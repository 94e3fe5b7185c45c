package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.receiver.ofdm.Mode;

/**
 * Follows one signal from symbol to symbol, with a loop for the frequency and one for timing and clock, and sounds its
 * channel. While the signal is gone the loops hold still and the symbols go on being counted.
 */
final class Tracker {
    private static final float LEAST_MATCH = 3.5f;
    private static final float SURE_MATCH = 14;
    private static final float MOST_COHERENT_MATCH = 8;
    /** A wrong pilot phase or a wrong carrier still matches a little, so a match this far down is suspect too. */
    private static final float FADED = 0.2f;

    private static final int LOST_AFTER_SYMBOLS = 16;
    private static final int MODEL_SYMBOLS = 32;
    private static final int TRAINING_ROUNDS = 4;
    private static final int TIMING_SYMBOLS = 512;
    private static final double SLEW = 1.0 / 64;
    private static final int REPETITION_SYMBOLS = 16;
    private static final double LEAST_FREQUENCY_GAIN = 1.0 / 128;
    private static final double LEAST_TIMING_GAIN = 1.0 / 256;
    private static final double MOST_CLOCK_ERROR = 1e-3;

    private final Mode mode;
    private final Tuning tuning;
    private final double nominalStep;
    private final Demodulator demodulator;
    private final DelayProfile profile;
    private final ContinualPilots pilots;
    private final EchoSpan span;
    private final Cells turns = new Cells(DelayProfile.FOLDS);
    private final float[] circular;

    /** Modulo 4, the phase of the scattered pilots in the next symbol. */
    private long number;

    private int heardInARow;
    private long learnt;
    private float coherentMatch = MOST_COHERENT_MATCH;
    private long seen;
    private float recentMatch;
    private float usualMatch;
    private int doubtfulInARow;
    /** How late the signal is thought to be. */
    private double lateSamples;

    private double meanFrequency;
    private double meanStep;

    /** The tuning stands at a symbol of pilot phase 0. */
    Tracker(Mode mode, Resampler resampler, Tuning tuning, double rateHz) {
        this.mode = mode;
        this.tuning = tuning;
        nominalStep = rateHz / mode.bandwidth().sampleRateHz();
        demodulator = new Demodulator(resampler, mode.points(), Fft.perSymbol(mode.points(), resampler.kernel()));
        profile = new DelayProfile(mode.fft(), resampler.kernel());
        pilots = new ContinualPilots(mode.fft());
        span = new EchoSpan(mode, resampler);
        circular = new float[DelayProfile.delays(mode.fft())];
        meanFrequency = tuning.frequency;
        meanStep = tuning.step;
    }

    Mode mode() {
        return mode;
    }

    long number() {
        return number;
    }

    /** Where in the stream the useful part of the next symbol begins, for the middle of the echoes. */
    double position() {
        return tuning.position + (span.windowStart() + mode.guardSamples() / 2.0) * tuning.step;
    }

    /** Where its FFT window ends. */
    double windowEnd() {
        return tuning.position + (span.windowStart() + mode.points()) * tuning.step;
    }

    /** Samples of the stream in a symbol. */
    double symbolLength() {
        return mode.symbolSamples() * tuning.step;
    }

    /** The signal's centre in turns for each sample of the stream, as the stream has it. */
    double frequency() {
        return tuning.inverted ? -meanFrequency : meanFrequency;
    }

    double clockError() {
        return meanStep / nominalStep - 1;
    }

    /** Whether the latest symbol is surely the signal's. Noise alone is heard now and then, but weakly. */
    boolean isSteady() {
        return heardInARow >= DelayProfile.FOLDS || profile.match() > SURE_MATCH;
    }

    /** Whether nothing of the signal shows where it should. */
    boolean isGone() {
        return coherentMatch < 1;
    }

    /** Takes the present strength of the signal for its usual one. */
    void reassure() {
        usualMatch = recentMatch;
    }

    /** Whether the signal has been gone, or much weaker than usual, for a while. */
    boolean isLost() {
        return doubtfulInARow >= LOST_AFTER_SYMBOLS;
    }

    /** Sounds the channel on the next symbols and comes back. Each round starts from the window and clock of the last. */
    void train(int symbols) {
        Cells cells = new Cells(mode.carriers());
        var model = new ChannelModel(circular.length);
        float[] late = new float[symbols];
        for (int round = 0; round < TRAINING_ROUNDS; round++) {
            profile.forget();
            pilots.forget();
            for (int i = 0; i < symbols; i++) {
                observe(cells);
                late[i] = profile.lateness();
                if (i >= DelayProfile.FOLDS - 1) {
                    profile.learn();
                    pilots.learn();
                }
                if (round == 0 && i > 0) {
                    span.learn(tuning);
                }
                skip(1);
            }
            describe(model);
            profile.markTiming();
            tuning.advance(-0.5 * symbols * mode.symbolSamples());
            tuning.step *= 1 + (round < TRAINING_ROUNDS - 1 ? drift(late) : 0) / mode.symbolSamples();
            tuning.advance(-0.5 * symbols * mode.symbolSamples());
            number -= symbols;
        }
    }

    /**
     * The slope of a line through the values, shrunk as far as their scatter explains it. In fast fading this tells the
     * clock far better than the continual pilots do.
     */
    private static double drift(float[] late) {
        double sum = 0;
        double squares = 0;
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < late.length; i++) {
            double place = i - (late.length - 1) / 2.0;
            sum += late[i];
            squares += (double) late[i] * late[i];
            moment += place * late[i];
            spread += place * place;
        }
        double slope = moment / spread;
        double variance = (squares - sum * sum / late.length - slope * moment) / (late.length - 2) / spread;
        return slope == 0 ? 0 : slope * slope * slope / (slope * slope + 2 * Math.max(0, variance));
    }

    /** Moves on, or back, by whole symbols. */
    void skip(long symbols) {
        tuning.advance(symbols * (double) mode.symbolSamples());
        number += symbols;
    }

    /** Fills in the cells of the next symbol, whether it was heard, and any news of the channel. */
    void next(OfdmSymbol symbol) {
        observe(symbol.cells);
        symbol.heard = profile.match() > LEAST_MATCH;
        symbol.news = OfdmSymbol.News.NONE;
        heardInARow = symbol.heard ? Math.min(heardInARow + 1, ChannelModel.DOPPLER_BINS) : 0;
        recentMatch += (profile.coherentMatch() - recentMatch) / Math.min(++seen, 16);
        usualMatch += (recentMatch - usualMatch) / Math.min(seen, 1024);
        float clipped = Math.max(-MOST_COHERENT_MATCH, Math.min(MOST_COHERENT_MATCH, profile.coherentMatch()));
        coherentMatch += (clipped - coherentMatch) / 16;
        doubtfulInARow =
                isGone() || recentMatch < FADED * usualMatch ? Math.min(doubtfulInARow + 1, LOST_AFTER_SYMBOLS) : 0;
        if (heardInARow >= DelayProfile.FOLDS) {
            learn(symbol);
            steer();
        }
        skip(1);
    }

    /** Stores the statistics as they stand. */
    void describe(ChannelModel model) {
        float noise = profile.measureNoise();
        pilots.correlate(noise, turns);
        profile.unfold(turns, circular);
        span.place(circular, model);
        pilots.dopplerSpectrum(turns, model.dopplerPower);
        model.noiseToSignal = noise / model.totalDelayPower();
    }

    private void observe(Cells cells) {
        demodulator.transform(tuning, span.windowStart(), mode.carriers(), cells);
        profile.observe(cells, number);
        pilots.observe(cells);
    }

    private void learn(OfdmSymbol symbol) {
        profile.learn();
        pilots.learn();
        learnt++;
        if (learnt % REPETITION_SYMBOLS == 0) {
            span.learn(tuning);
        }
        if (learnt % MODEL_SYMBOLS == 0) {
            if (heardInARow == ChannelModel.DOPPLER_BINS && learnt % ChannelModel.DOPPLER_BINS == 0) {
                pilots.learnSpectrum();
            }
            // A reference that followed from the start would drift along with a clock that is not yet right.
            if (learnt % TIMING_SYMBOLS == 0) {
                profile.markTiming();
            }
            describe(symbol.model);
            symbol.news = OfdmSymbol.News.UPDATED;
        }
    }

    /**
     * The loops start wide and narrow as the evidence grows. Timing and clock are a least-squares line at first, and a
     * critically damped loop later. Timing is slewed, since a step would turn the outer carriers.
     */
    private void steer() {
        double frequencyGain = Math.max(LEAST_FREQUENCY_GAIN, 1.0 / (learnt + 32));
        tuning.frequency += frequencyGain * pilots.frequencyError() / (2 * Math.PI * symbolLength());
        double timingGain = Math.max(LEAST_TIMING_GAIN, 4.0 / (learnt + 48));
        double clockGain = timingGain * timingGain * (timingGain > LEAST_TIMING_GAIN ? 3.0 / 8 : 1.0 / 4);
        double surprise = profile.lateness() - lateSamples;
        lateSamples += timingGain * surprise;
        tuning.advance(SLEW * lateSamples);
        lateSamples -= SLEW * lateSamples;
        double step = tuning.step * (1 + clockGain * surprise / mode.symbolSamples());
        tuning.step =
                Math.max(nominalStep * (1 - MOST_CLOCK_ERROR), Math.min(nominalStep * (1 + MOST_CLOCK_ERROR), step));
        double rate = Math.max(1.0 / 1024, Math.min(1, 4.0 / learnt));
        meanFrequency += rate * (tuning.frequency - meanFrequency);
        meanStep += rate * (tuning.step - meanStep);
    }
}
