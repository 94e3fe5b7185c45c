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
    /** The channel's statistics are worked out anew after so many symbols. */
    private static final int MODEL_SYMBOLS = 32;

    private static final int TRAINING_ROUNDS = 4;

    /** The timing reference is renewed after so many, and so follows echoes that change. */
    private static final int TIMING_SYMBOLS = 512;

    /** The guard's repetition is measured on one symbol in so many, since it costs as much as two. */
    private static final int REPETITION_SYMBOLS = 16;

    private static final double MOST_CLOCK_ERROR = 1e-3;

    private final Mode mode;
    private final Tuning tuning;
    private final double nominalStep;
    private final Demodulator demodulator;
    private final DelayProfile profile;
    private final ContinualPilots pilots;
    private final EchoSpan span;
    private final LockDetector lock = new LockDetector();
    private final FrequencyLoop frequencyLoop = new FrequencyLoop();
    private final TimingLoop timingLoop = new TimingLoop();
    private final Cells timeCorrelation = new Cells(DelayProfile.FOLDS);
    private final ChannelModel model;
    private final float[] circular;

    /** Modulo 4, the phase of the scattered pilots in the next symbol. */
    private long number;

    private long averaged;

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
        model = new ChannelModel(circular.length);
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

    LockDetector lock() {
        return lock;
    }

    /** The statistics of the channel, as last worked out. */
    ChannelModel model() {
        return model;
    }

    /** Sounds the channel on the next symbols and comes back. Each round starts from the window and clock of the last. */
    void train(int symbols) {
        Cells cells = new Cells(mode.carriers());
        float[] errors = new float[symbols];
        for (int round = 0; round < TRAINING_ROUNDS; round++) {
            profile.restart();
            pilots.restart();
            for (int i = 0; i < symbols; i++) {
                observe(cells);
                errors[i] = profile.timingError();
                if (i >= DelayProfile.FOLDS - 1) {
                    profile.average();
                    pilots.average();
                }
                if (round == 0 && i > 0) {
                    span.measureRepetition(tuning);
                }
                skip(1);
            }
            updateModel();
            profile.setTimingReference();
            tuning.advance(-0.5 * symbols * mode.symbolSamples());
            tuning.step *= 1 + (round < TRAINING_ROUNDS - 1 ? shrunkSlope(errors) : 0) / mode.symbolSamples();
            tuning.advance(-0.5 * symbols * mode.symbolSamples());
            number -= symbols;
        }
    }

    /**
     * The slope of a line through the values, shrunk as far as their scatter explains it. In fast fading this tells the
     * clock far better than the continual pilots do.
     */
    private static double shrunkSlope(float[] errors) {
        double sum = 0;
        double squares = 0;
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < errors.length; i++) {
            double fromMiddle = i - (errors.length - 1) / 2.0;
            sum += errors[i];
            squares += (double) errors[i] * errors[i];
            moment += fromMiddle * errors[i];
            spread += fromMiddle * fromMiddle;
        }
        double slope = moment / spread;
        double variance = (squares - sum * sum / errors.length - slope * moment) / (errors.length - 2) / spread;
        return slope == 0 ? 0 : slope * slope * slope / (slope * slope + 2 * Math.max(0, variance));
    }

    /** Moves on, or back, by whole symbols. */
    void skip(long symbols) {
        tuning.advance(symbols * (double) mode.symbolSamples());
        number += symbols;
    }

    /** Fills in the cells of the next symbol, whether the signal shows in it, and any new statistics. */
    void next(OfdmSymbol symbol) {
        observe(symbol.cells);
        lock.update(profile.powerCorrelation(), profile.coherentCorrelation());
        symbol.hasSignal = lock.hasSignal();
        symbol.update = OfdmSymbol.ModelUpdate.NONE;
        if (lock.hasSignalFor(DelayProfile.FOLDS)) {
            average(symbol);
            steer();
        }
        skip(1);
    }

    /** Works out the statistics from the averages, and moves the FFT window to suit the echoes. */
    private void updateModel() {
        float noise = profile.measureNoise();
        pilots.timeCorrelation(noise, timeCorrelation);
        pilots.updateWeights();
        profile.unfold(timeCorrelation, circular);
        span.align(circular, model);
        pilots.dopplerSpectrum(timeCorrelation, model.dopplerPower);
        model.noiseToSignal = noise / model.totalDelayPower();
    }

    private void observe(Cells cells) {
        demodulator.transform(tuning, span.windowStart(), mode.carriers(), cells);
        profile.observe(cells, number);
        pilots.observe(cells);
    }

    private void average(OfdmSymbol symbol) {
        profile.average();
        pilots.average();
        averaged++;
        if (averaged % REPETITION_SYMBOLS == 0) {
            span.measureRepetition(tuning);
        }
        if (averaged % MODEL_SYMBOLS == 0) {
            if (lock.hasSignalFor(ChannelModel.DOPPLER_BINS) && averaged % ChannelModel.DOPPLER_BINS == 0) {
                pilots.averageSpectrum();
            }
            // A reference that followed from the start would drift along with a clock that is not yet right.
            if (averaged % TIMING_SYMBOLS == 0) {
                profile.setTimingReference();
            }
            updateModel();
            symbol.model.copyFrom(model);
            symbol.update = OfdmSymbol.ModelUpdate.AVERAGED;
        }
    }

    private void steer() {
        tuning.frequency += frequencyLoop.update(pilots.frequencyError()) / (2 * Math.PI * symbolLength());
        timingLoop.update(profile.timingError());
        tuning.advance(timingLoop.shiftSamples());
        double step = tuning.step * (1 + timingLoop.stretchSamples() / mode.symbolSamples());
        tuning.step =
                Math.max(nominalStep * (1 - MOST_CLOCK_ERROR), Math.min(nominalStep * (1 + MOST_CLOCK_ERROR), step));
        double rate = Math.max(1.0 / 1024, Math.min(1, 4.0 / averaged));
        meanFrequency += rate * (tuning.frequency - meanFrequency);
        meanStep += rate * (tuning.step - meanStep);
    }
}
