package dev.layercast.dsp.channel;

import java.util.random.RandomGenerator;

/** Adds a carrier that is frequency-modulated as if by a voice: by equal tones at random in the telephone band. */
public final class FmCarrier implements SampleEffect {
    private static final int TONES = 8;
    private static final double LOWEST_TONE_HZ = 300;
    private static final double HIGHEST_TONE_HZ = 3000;

    /** The modulation is computed at least this often, 66 times in the fastest tone's cycle, and joined by lines. */
    private static final double KNOT_RATE_HZ = 200e3;

    private final double turnsPerSample;
    private final float amplitude;
    private final int knotSamples;
    private final double[] toneTurnsPerSample = new double[TONES];
    private final double[] toneStartTurns = new double[TONES];
    private final double[] toneSwingTurns = new double[TONES];
    private final double startTurns;
    private final Phasor phasor = new Phasor();
    private long position;
    private int sinceKnot;
    private double swingAtKnot;
    private double swingAtNextKnot;

    /** {@code deviationHz} is the RMS of the frequency about {@code offsetHz}, and 0 leaves it steady. */
    public FmCarrier(double offsetHz, double power, double deviationHz, double rateHz, RandomGenerator random) {
        turnsPerSample = offsetHz / rateHz;
        amplitude = (float) Math.sqrt(power);
        knotSamples = (int) Math.max(1, rateHz / KNOT_RATE_HZ);
        startTurns = random.nextDouble();
        double peakOfEachHz = deviationHz * Math.sqrt(2.0 / TONES);
        for (int tone = 0; tone < TONES; tone++) {
            double toneHz = random.nextDouble(LOWEST_TONE_HZ, HIGHEST_TONE_HZ);
            toneTurnsPerSample[tone] = toneHz / rateHz;
            toneStartTurns[tone] = random.nextDouble();
            toneSwingTurns[tone] = peakOfEachHz / (2 * Math.PI * toneHz);
        }
        swingAtKnot = swingTurns(0);
        swingAtNextKnot = swingTurns(knotSamples);
    }

    @Override
    public void apply(float[] iq, int count) {
        for (int n = 0; n < count; n++) {
            double swing = swingAtKnot + (swingAtNextKnot - swingAtKnot) * sinceKnot / knotSamples;
            phasor.set(startTurns + position * turnsPerSample + swing);
            iq[2 * n] += amplitude * phasor.re();
            iq[2 * n + 1] += amplitude * phasor.im();
            position++;
            if (++sinceKnot == knotSamples) {
                sinceKnot = 0;
                swingAtKnot = swingAtNextKnot;
                swingAtNextKnot = swingTurns(position + knotSamples);
            }
        }
    }

    private double swingTurns(long sample) {
        double sum = 0;
        for (int tone = 0; tone < TONES; tone++) {
            phasor.set(toneStartTurns[tone] + sample * toneTurnsPerSample[tone]);
            sum += toneSwingTurns[tone] * phasor.im();
        }
        return sum;
    }
}
