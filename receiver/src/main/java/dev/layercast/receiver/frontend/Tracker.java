package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.ChannelModel;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.ofdm.Mode;

/**
 * Follows one signal from symbol to symbol, with a loop for the frequency and one for timing and clock, and sounds its
 * channel. While the signal is gone the loops coast and the symbols go on being counted. Positions are in samples of the
 * source.
 */
final class Tracker {
    /** The channel's statistics are worked out anew after so many symbols. */
    private static final int MODEL_SYMBOLS = 32;

    /** Passes over the search's snapshot. All but the last correct the clock. */
    private static final int TRAINING_ROUNDS = 4;

    /** The timing reference is renewed after so many, and so follows echoes that change. */
    private static final int TIMING_SYMBOLS = 512;

    /** The guard's repetition is measured on one symbol in so many, since it costs as much as two. */
    private static final int REPETITION_SYMBOLS = 16;

    /** Doppler and delay spread are measured on one symbol in so many, which takes each pilot phase in turn. */
    private static final int SOUNDING_SYMBOLS = 3;

    /** Fading is fast where the square of the correlation from one symbol to the next is below this. */
    private static final double FAST_FADING = 0.75;

    /** In fast fading, a younger profile may put a path a twelfth of a symbol off, which would swamp the delay spread. */
    private static final int UNFOLDING_SYMBOLS = 320;

    /** 1000 ppm. It keeps the timing loop from running away where it has nothing to follow. */
    private static final double MOST_CLOCK_ERROR = 1e-3;

    private final Mode mode;
    private final Tuning tuning;
    private final SampleHistory history;
    private final double nominalStep;
    private final InterferenceSuppressor suppressor;
    private final DelayProfile profile;
    private final ContinualPilots pilots;
    private final EchoSpan span;
    private final DelayMoments moments;
    private final LockDetector lock = new LockDetector();
    private final FrequencyLoop frequencyLoop = new FrequencyLoop();
    private final TimingLoop timingLoop = new TimingLoop();
    private final Cells timeCorrelation = new Cells(DelayProfile.FOLDS);
    private final ChannelModel model;
    private final float[] circular;

    /** Modulo 4, the phase of the scattered pilots in the next symbol. */
    private long number;

    private long averaged;

    /** The latest symbols that had no burst in them, and those that had the signal or a burst; both stop at a limit. */
    private int cleanInARow;

    private int unbroken;
    private boolean inGap;
    private boolean whole;
    private boolean wasDisturbed;
    private double meanFrequency;
    private double meanStep;

    /** The tuning stands at a symbol of pilot phase 0. {@code samplePower} is the power of a native sample. */
    Tracker(Mode mode, Resampler resampler, Tuning tuning, InterfererFinder finder, float samplePower) {
        this.mode = mode;
        this.tuning = tuning;
        history = resampler.history();
        nominalStep = history.rateHz() / mode.bandwidth().sampleRateHz();
        profile = new DelayProfile(mode.fft(), resampler.kernel());
        suppressor = new InterferenceSuppressor(mode, resampler, profile, finder, samplePower);
        pilots = new ContinualPilots(mode.fft(), resampler.kernel());
        span = new EchoSpan(mode, resampler);
        moments = new DelayMoments(mode);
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

    LockDetector lock() {
        return lock;
    }

    /** The statistics of the channel, as last worked out. */
    ChannelModel model() {
        return model;
    }

    /** Where the useful part of the next symbol begins, for the middle of the echoes. */
    double position() {
        return at(span.windowStart() + mode.guardSamples() / 2.0) * history.decimation();
    }

    /** Waits for the samples of the next symbol, and returns false if the stream ends first. */
    boolean awaitSymbol() {
        // The window may stand a little past the end of a symbol that is whole.
        return history.reaches((long) at(span.windowStart() + mode.points() - mode.symbolSamples() / 512.0));
    }

    double symbolLength() {
        return mode.symbolSamples() * tuning.step * history.decimation();
    }

    /** How far it may go back from the latest sample. */
    double rewindLength() {
        return 0.8 * history.span() * history.decimation();
    }

    /** The signal's centre in the source, averaged. */
    double frequencyHz() {
        return toHertz(tuning.inverted ? -meanFrequency : meanFrequency);
    }

    double clockError() {
        return meanStep / nominalStep - 1;
    }

    /** Whether the source lost all of the latest symbol. */
    boolean isInGap() {
        return inGap;
    }

    /** Sounds the channel on the next symbols and comes back. Each round starts from the window and clock of the last. */
    void train(int symbols) {
        Cells cells = new Cells(mode.carriers());
        float[] errors = new float[symbols];
        for (int round = 0; round < TRAINING_ROUNDS; round++) {
            profile.restart();
            pilots.restart();
            cleanInARow = 0;
            for (int i = 0; i < symbols; i++) {
                observe(cells);
                errors[i] = suppressor.isBurst() && i > 0 ? errors[i - 1] : profile.timingError();
                // The first round takes bursts too, so that there is a profile even if every other symbol has one.
                if (round == 0 ? i >= DelayProfile.FOLDS - 1 : cleanInARow >= DelayProfile.FOLDS) {
                    profile.average();
                    pilots.average();
                }
                if (round == 0 && i > 0 && !suppressor.isBurst()) {
                    span.measureRepetition(tuning);
                }
                skip(1);
            }
            if (!profile.isEmpty()) {
                updateModel();
                profile.setTimingReference();
            }
            tuning.advance(-0.5 * symbols * mode.symbolSamples());
            tuning.step *=
                    1 + (round < TRAINING_ROUNDS - 1 ? TimingLoop.shrunkSlope(errors) : 0) / mode.symbolSamples();
            tuning.advance(-0.5 * symbols * mode.symbolSamples());
            number -= symbols;
        }
    }

    /** Moves on, or back, by whole symbols. */
    void skip(long symbols) {
        tuning.advance(symbols * (double) mode.symbolSamples());
        number += symbols;
    }

    /** Fills in the next symbol, but for its number in the run. One that lies wholly in a gap costs next to nothing. */
    void next(OfdmSymbol symbol) {
        long from = (long) at(span.windowStart());
        long to = (long) at(span.windowStart() + mode.points());
        inGap = history.nextHeld(from) >= to;
        whole = history.isWhole(from, to);
        if (inGap) {
            lock.interrupt();
        } else {
            observe(symbol.cells);
            lock.update(profile.powerCorrelation(), profile.coherentCorrelation());
        }
        describe(symbol);
        unbroken = symbol.isTracked ? Math.min(unbroken + 1, ChannelModel.DOPPLER_BINS) : 0;
        double correction = frequencyLoop.steadyDrift();
        double drift = correction;
        if (lock.hasSignalFor(DelayProfile.FOLDS) && cleanInARow >= DelayProfile.FOLDS) {
            average(symbol);
            correction = frequencyLoop.update(pilots.frequencyError());
            drift = frequencyLoop.drift();
            steerTiming();
        }
        meanFrequency += toTurns(drift);
        tuning.frequency += toTurns(correction);
        skip(1);
    }

    /** Adds what the latest symbol showed, which must have been tracked. */
    void measure(double offsetHz, Meter meter) {
        double seconds = mode.symbolSeconds();
        meter.add(Quantity.TRACKED_SECONDS, seconds);
        meter.add(Quantity.CFO_HZ, seconds * (toHertz(tuning.toStream(0)) - offsetHz));
        meter.add(Quantity.CLOCK_PPM, seconds * 1e6 * (tuning.step / nominalStep - 1));
        meter.add(Quantity.ECHO_INTERFERENCE, seconds * span.interference());
        boolean disturbed = suppressor.isBurst() || suppressor.wasBlanked();
        meter.add(Quantity.BURST_SECONDS, disturbed && whole ? seconds : 0);
        meter.add(Quantity.BURSTS, disturbed && whole && !wasDisturbed ? 1 : 0);
        wasDisturbed = disturbed;
        if (tuning.notches.count() > 0) {
            meter.add(Quantity.INTERFERER_SECONDS, seconds);
            meter.add(
                    Quantity.INTERFERER_HZ,
                    seconds * (toHertz((tuning.notches.low(0) + tuning.notches.high(0)) / 2) - offsetHz));
        }
        if (!disturbed && number % SOUNDING_SYMBOLS == 0) {
            if (averaged >= UNFOLDING_SYMBOLS || timeCorrelation.power(1) > FAST_FADING) {
                moments.measure(profile.response(), profile.symbolNoise(), meter);
            }
            if (unbroken > 1 << (Quantity.LAGS - 1) && cleanInARow > 2) {
                pilots.measure(mode, profile.symbolNoise(), meter);
            }
        }
    }

    private double at(double nativeSample) {
        return tuning.position + nativeSample * tuning.step;
    }

    private double toHertz(double turnsPerSample) {
        return history.centreHz() + turnsPerSample * history.rateHz();
    }

    /** From radians a symbol to turns a sample. */
    private double toTurns(double radians) {
        return radians / (2 * Math.PI * mode.symbolSamples() * tuning.step);
    }

    private void observe(Cells cells) {
        suppressor.demodulate(tuning, span.windowStart(), number, cells);
        cleanInARow = suppressor.isBurst() ? 0 : Math.min(cleanInARow + 1, DelayProfile.FOLDS);
        if (suppressor.isBurst()) {
            pilots.repeat();
        } else {
            pilots.observe(cells);
        }
    }

    private void describe(OfdmSymbol symbol) {
        symbol.update = OfdmSymbol.ModelUpdate.NONE;
        symbol.hasSignal = lock.hasSignal();
        symbol.isBurst = !inGap && suppressor.isBurst();
        symbol.isDisturbed = symbol.isBurst || (!inGap && suppressor.wasBlanked());
        symbol.isTracked = !lock.isGone() && (symbol.hasSignal || symbol.isBurst);
        symbol.channelPower = profile.symbolPower();
        symbol.noise = profile.symbolNoise();
        symbol.windowStart = span.windowStart();
        symbol.notches = tuning.notches.count();
        double skirt = NotchFilter.skirt(mode.points());
        for (int i = 0; i < symbol.notches; i++) {
            double one = tuning.toNative(tuning.notches.low(i));
            double other = tuning.toNative(tuning.notches.high(i));
            symbol.notchEdges[2 * i] =
                    (int) Math.round((Math.min(one, other) - skirt) * mode.points()) + mode.carriers() / 2;
            symbol.notchEdges[2 * i + 1] =
                    (int) Math.round((Math.max(one, other) + skirt) * mode.points()) + mode.carriers() / 2;
        }
    }

    /** Works out the statistics from the averages, and moves the FFT window to suit the echoes. */
    private void updateModel() {
        float noise = profile.measureNoise();
        pilots.timeCorrelation(noise, timeCorrelation);
        profile.updateTemplates(pilots.chooseLag(timeCorrelation));
        pilots.updateWeights();
        profile.unfold(timeCorrelation, circular);
        span.align(circular, model);
        pilots.dopplerSpectrum(timeCorrelation, model.dopplerPower);
        model.noiseToSignal = noise / model.totalDelayPower();
        moments.update(model);
    }

    private void average(OfdmSymbol symbol) {
        profile.average();
        pilots.average();
        averaged++;
        if (averaged % REPETITION_SYMBOLS == 0) {
            span.measureRepetition(tuning);
        }
        if (averaged % MODEL_SYMBOLS == 0) {
            if (unbroken == ChannelModel.DOPPLER_BINS && averaged % ChannelModel.DOPPLER_BINS == 0) {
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

    private void steerTiming() {
        timingLoop.update(profile.timingError());
        tuning.advance(timingLoop.shiftSamples());
        double step = tuning.step * (1 + timingLoop.stretchSamples() / mode.symbolSamples());
        tuning.step =
                Math.max(nominalStep * (1 - MOST_CLOCK_ERROR), Math.min(nominalStep * (1 + MOST_CLOCK_ERROR), step));

        double rate = Math.max(1.0 / 1024, Math.min(1, 4.0 / averaged));
        meanFrequency += Math.max(rate, 1.0 / 256) * (tuning.frequency - meanFrequency);
        meanStep += rate * (tuning.step - meanStep);
    }
}
