package dev.layercast.dsp.filter;

import dev.layercast.dsp.Kernel;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;

/**
 * Evaluates a band-limited signal between its samples with a polyphase Kaiser-windowed sinc. It keeps no position, so
 * the caller may steer the clock from call to call. Errors and aliases inside the band stay 50 dB down. Allocates
 * nothing while the ratio of the rates stays; one thread at a time.
 */
public final class Interpolator {
    static final int PHASE_BITS = 9;
    static final int FRACTION_BITS = 32;

    /** Added to a position, it makes {@link #phase} round to the nearest. */
    static final long HALF_PHASE = 1L << (FRACTION_BITS - PHASE_BITS - 1);

    /** So many outputs take their taps from one position. Fixed, so that the results are the same at any vector width. */
    static final int RUN = 16;

    /** Where the step is this close to 1, the outputs of a run share one set of taps. */
    private static final double NEAR_ONE = 2.5e-4;

    private static final double ATTENUATION_DB = 56;
    private static final double NARROWEST_TRANSITION = 0.02;

    /** A windowed sinc is this far down in the middle of its transition. */
    private static final double DROOP_DB = 6;

    /** A flat filter has its length rounded up to this, which as a rule takes it well past its attenuation. */
    private static final int TAP_STEP = 8;

    /** A pulse has all but died away at its ends. A stronger window would bend its roll-off. */
    private static final double PULSE_BETA = 2;

    private final int taps;

    /** The taps of each phase in turn. */
    private final float[] bank;

    private final SharedTapsKernel runs;
    private final BandedResampler banded;

    /** Keeps a band of {@code passbandHz} around zero clean when going from one rate to the other. */
    public Interpolator(double inRateHz, double outRateHz, double passbandHz, Kernel kernel) {
        this(
                sincTaps(inRateHz, Math.min(inRateHz, outRateHz), passbandHz),
                sinc(Math.min(inRateHz, outRateHz) / inRateHz),
                beta(ATTENUATION_DB),
                kernel);
    }

    /** The response is a function of the time in input samples, and gets a Kaiser window of this beta. */
    private Interpolator(int taps, DoubleUnaryOperator response, double beta, Kernel kernel) {
        this.taps = taps;

        bank = design(response, beta);

        runs = kernel == Kernel.VECTOR ? new VectorSharedTapsKernel() : new SharedTapsKernel();
        banded = new BandedResampler(bank, taps, kernel);
    }

    /**
     * Has half the taps, as its transition starts inside the band and is 6 dB down at the edge. Aliases stay as far below
     * the signal. It is for a caller that takes an FFT next, and divides each bin by {@link #gainAt}.
     */
    public static Interpolator drooping(double inRateHz, double outRateHz, double passbandHz, Kernel kernel) {
        double lowerRateHz = Math.min(inRateHz, outRateHz);
        double transition = transition(inRateHz, lowerRateHz, passbandHz);
        return new Interpolator(
                2 * (int) Math.ceil(kaiserTaps(ATTENUATION_DB + DROOP_DB, 2 * transition) / 2),
                sinc(lowerRateHz / inRateHz - transition),
                beta(ATTENUATION_DB + DROOP_DB),
                kernel);
    }

    /** The gain at a frequency inside the band, in turns for each input sample. */
    public double gainAt(double turns) {
        // Halfway between two samples the taps are symmetric. The cosines of the odd half angles follow from each
        // other.
        int middle = (1 << PHASE_BITS - 1) * taps + taps / 2;
        double cosine = StrictMath.cos(Math.PI * turns);
        double before = cosine;
        double step = 4 * cosine * cosine - 2;
        double gain = 0;
        for (int tap = 0; tap < taps / 2; tap++) {
            gain += 2 * bank[middle + tap] * cosine;
            double next = step * cosine - before;
            before = cosine;
            cosine = next;
        }
        return gain;
    }

    /**
     * Filters with the root of a raised cosine in place of the sinc. With 1 input sample a symbol it shapes pulses, and
     * with more it is their matched filter. Both keep the symbols' size.
     */
    public static Interpolator ofRootPulse(RaisedCosine pulse, double samplesPerSymbol, Kernel kernel) {
        int taps = TAP_STEP * (int) Math.ceil(2 * RaisedCosine.ROOT_REACH * samplesPerSymbol / TAP_STEP);
        return new Interpolator(taps, t -> pulse.rootAt(t / samplesPerSymbol) / samplesPerSymbol, PULSE_BETA, kernel);
    }

    /** An output at position t reads the input samples from floor(t) - reach to floor(t) + reach. */
    public int reach() {
        return taps / 2 + 1;
    }

    /**
     * Stores {@code count} samples in {@code out}, from sample {@code outOffset} on: the input at {@code position},
     * {@code position + step} and so on, counted in input samples. Both arrays hold I, Q, I, Q.
     */
    public void evaluate(float[] in, double position, double step, float[] out, int outOffset, int count) {
        double last = position + (count - 1) * step;
        if (count > 0 && !(step > 0 && position >= reach() && 2 * ((long) last + reach()) < in.length)) {
            throw new IndexOutOfBoundsException("positions " + position + " to " + last + " leave the input");
        }
        Objects.checkFromIndexSize(2 * outOffset, 2 * count, out.length);
        long stride = Math.round(Math.scalb(step, FRACTION_BITS));
        long first = Math.round(Math.scalb(position - (taps / 2 - 1), FRACTION_BITS));
        int alike = Math.abs(step - 1) < NEAR_ONE ? count / RUN * RUN : 0;
        if (alike > 0) {
            long toMiddle = (RUN - 1) * (stride - (1L << FRACTION_BITS)) / 2;
            runs.filter(in, bank, taps, first + toMiddle + HALF_PHASE, RUN * stride, alike, out, outOffset);
        }
        if (alike < count) {
            banded.evaluate(
                    in,
                    (int) last + reach() + 1,
                    first + alike * stride,
                    stride,
                    count - alike,
                    out,
                    outOffset + alike);
        }
    }

    private static int sincTaps(double inRateHz, double lowerRateHz, double passbandHz) {
        double taps = kaiserTaps(ATTENUATION_DB, transition(inRateHz, lowerRateHz, passbandHz));
        return TAP_STEP * (int) Math.ceil(taps / TAP_STEP - 0.025);
    }

    /** From the edge of the band to its first alias, in turns for each input sample. */
    private static double transition(double inRateHz, double lowerRateHz, double passbandHz) {
        return Math.max(lowerRateHz - passbandHz, NARROWEST_TRANSITION * lowerRateHz) / inRateHz;
    }

    /** This and {@link #beta} are Kaiser's formulas. */
    private static double kaiserTaps(double attenuationDb, double transition) {
        return (attenuationDb - 8) / (14.36 * transition);
    }

    private static double beta(double attenuationDb) {
        return 0.1102 * (attenuationDb - 8.7);
    }

    private static DoubleUnaryOperator sinc(double width) {
        return t -> t == 0 ? width : StrictMath.sin(Math.PI * width * t) / (Math.PI * t);
    }

    /** The response is even, so the second half of the phases mirrors the first. */
    private float[] design(DoubleUnaryOperator response, double beta) {
        double peak = Windows.kaiser(0, beta);
        int phases = 1 << PHASE_BITS;
        float[] rows = new float[phases * taps];
        for (int phase = 0; phase <= phases / 2; phase++) {
            for (int tap = 0; tap < taps; tap++) {
                double t = tap - (taps / 2 - 1) - phase / (double) phases;

                float value = (float) (response.applyAsDouble(t) * Windows.kaiser(2 * t / taps, beta) / peak);
                rows[phase * taps + tap] = value;
                if (phase > 0) {
                    rows[(phases - phase) * taps + taps - 1 - tap] = value;
                }
            }
        }
        return rows;
    }

    static int sample(long position) {
        return 2 * (int) (position >> FRACTION_BITS);
    }

    static int phase(long position) {
        return (int) position >>> (FRACTION_BITS - PHASE_BITS);
    }
}
