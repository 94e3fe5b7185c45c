package dev.layercast.dsp.estimate;

import java.util.Arrays;

/**
 * The weights of a two-step channel filter. The first step sums each column over time, with real weights; the second
 * combines columns, and is the Wiener solution given the first. So when the Doppler spread is too wide for the pilots
 * of one column, the aliases that the first step leaves are removed by the second.
 *
 * <p>A column's <i>phase</i> is the distance, modulo the period, from the estimated symbol to those that observe it.
 */
final class FilterDesign {
    /** Guesses at the share of the noise that the second step lets through; the one that predicts least error wins. */
    private static final double[] NOISE_SHARES = {0.3, 0.05};

    final float[] time;
    /** For a block whose first input has phase 0. */
    final BlockFilter middle;
    /** By the phase of the first input. */
    final BlockFilter[] low;

    final BlockFilter[] high;
    /** By phase: how much of the estimated symbol's channel a summed column holds. */
    final double[] gain;

    double errorVariance;

    private final Lattice lattice;
    private final HermitianSolver solver;
    private final double[][] covariance;
    private final double[] noiseGain;

    FilterDesign(Lattice lattice) {
        this.lattice = lattice;
        int period = lattice.period();
        time = new float[lattice.symbols()];
        middle = new BlockFilter(lattice.inputs(), Lattice.BLOCK);
        low = new BlockFilter[period];
        high = new BlockFilter[period];
        Arrays.setAll(low, phase -> new BlockFilter(lattice.inputs(), lattice.edge()));
        Arrays.setAll(high, phase -> new BlockFilter(lattice.inputs(), lattice.edge()));
        solver = new HermitianSolver(Math.max(lattice.inputs(), lattice.symbols()), 2 * lattice.edge());
        gain = new double[period];
        covariance = new double[period][period];
        noiseGain = new double[period];
    }

    void wiener(Correlation channel, double noise) {
        int best = 0;
        double leastError = Double.MAX_VALUE;
        for (int candidate = 0; candidate < NOISE_SHARES.length * (lattice.period() > 1 ? 2 : 1); candidate++) {
            designTime(channel, noise, candidate);
            designMiddle(channel, noise);
            if (errorVariance < leastError) {
                leastError = errorVariance;
                best = candidate;
            }
        }
        designTime(channel, noise, best);
        designMiddle(channel, noise);
        middle.factor(channel, noise, solver);
        for (int phase = 0; phase < lattice.period(); phase++) {
            setCovariance(channel, noise, phase);
            setCrossCovariance(channel, phase, 0, lattice.edge(), 0);
            setCrossCovariance(channel, phase, highEdge(), lattice.edge(), lattice.edge());
            solver.solve(lattice.inputs(), 2 * lattice.edge());
            storeTaps(0, low[phase].whole);
            storeTaps(lattice.edge(), high[phase].whole);
            low[phase].factor(channel, noise, solver);
            high[phase].factor(channel, noise, solver);
        }
    }

    /** Straight lines between neighbouring observations, after the mean delay is taken out. */
    void linear(Correlation channel, double noise) {
        for (int i = 0; i < time.length; i++) {
            time[i] = Math.max(0, 1 - Math.abs(i - lattice.reach()) / (float) lattice.period());
        }
        describeTimeFilter(channel);
        interpolate(channel, lattice.margin(), middle);
        for (int phase = 0; phase < lattice.period(); phase++) {
            interpolate(channel, 0, low[phase]);
            interpolate(channel, highEdge(), high[phase]);
        }
        errorVariance = linearError(channel, noise);
    }

    private int highEdge() {
        return (lattice.inputs() - 1) * lattice.spacing() + 1 - lattice.edge();
    }

    /** The first candidates interpolate each column alone; the others smooth as if every symbol observed it. */
    private void designTime(Correlation channel, double noise, int candidate) {
        int stride = candidate < NOISE_SHARES.length ? lattice.period() : 1;
        double diagonal = noise * NOISE_SHARES[candidate % NOISE_SHARES.length] * lattice.period() / stride;
        for (int first = 0; first < stride; first++) {
            int count = (time.length - first + stride - 1) / stride;
            for (int i = 0; i < count; i++) {
                for (int j = 0; j <= i; j++) {
                    solver.aRe[i][j] = channel.time((i - j) * stride) + (i == j ? diagonal : 0);
                    solver.aIm[i][j] = 0;
                }
                solver.bRe[i][0] = channel.time(first + i * stride - lattice.reach());
                solver.bIm[i][0] = 0;
            }
            solver.solve(count, 1);
            for (int i = 0; i < count; i++) {
                time[first + i * stride] = (float) (solver.bRe[i][0] * lattice.period() / stride);
            }
        }
        describeTimeFilter(channel);
    }

    private void describeTimeFilter(Correlation channel) {
        Arrays.fill(gain, 0);
        Arrays.fill(noiseGain, 1e-6);
        for (double[] row : covariance) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < time.length; i++) {
            int phase = phase(i - lattice.reach());
            gain[phase] += time[i] * channel.time(i - lattice.reach());
            noiseGain[phase] += (double) time[i] * time[i];
            for (int j = 0; j < time.length; j++) {
                covariance[phase][phase(j - lattice.reach())] += (double) time[i] * time[j] * channel.time(i - j);
            }
        }
    }

    private void designMiddle(Correlation channel, double noise) {
        setCovariance(channel, noise, 0);
        setCrossCovariance(channel, 0, lattice.margin(), Lattice.BLOCK, 0);
        solver.solve(lattice.inputs(), Lattice.BLOCK);
        storeTaps(0, middle.whole);
        errorVariance = 1 - explained(channel);
    }

    /** The mean over a middle block of Re E[estimate * conj(channel)]. */
    private double explained(Correlation channel) {
        double sum = 0;
        for (int m = 0; m < lattice.inputs(); m++) {
            for (int k = 0; k < Lattice.BLOCK; k++) {
                int lag = m * lattice.spacing() - lattice.margin() - k;
                int at = m * Lattice.BLOCK + k;
                sum += gain[phase(m)] * (middle.whole.re[at] * channel.re(lag) - middle.whole.im[at] * channel.im(lag));
            }
        }
        return sum / Lattice.BLOCK;
    }

    private double linearError(Correlation channel, double noise) {
        double power = 0;
        for (int k = 0; k < Lattice.BLOCK; k++) {
            int m = (lattice.margin() + k) / lattice.spacing();
            int left = m * Lattice.BLOCK + k;
            int right = left + Lattice.BLOCK;
            for (int side = 0; side < 2; side++) {
                int at = side == 0 ? left : right;
                int phase = phase(m + side);
                power += (middle.whole.re[at] * middle.whole.re[at] + middle.whole.im[at] * middle.whole.im[at])
                        * (covariance[phase][phase] + noise * noiseGain[phase]);
            }
            double re = middle.whole.re[right] * middle.whole.re[left] + middle.whole.im[right] * middle.whole.im[left];
            double im = middle.whole.im[right] * middle.whole.re[left] - middle.whole.re[right] * middle.whole.im[left];
            power += 2
                    * covariance[phase(m)][phase(m + 1)]
                    * (re * channel.re(lattice.spacing()) - im * channel.im(lattice.spacing()));
        }
        return 1 - 2 * explained(channel) + power / Lattice.BLOCK;
    }

    /** Sets up the covariance of the summed columns. */
    private void setCovariance(Correlation channel, double noise, int firstPhase) {
        for (int m = 0; m < lattice.inputs(); m++) {
            int phase = phase(firstPhase + m);
            for (int n = 0; n <= m; n++) {
                double shared = covariance[phase][phase(firstPhase + n)];
                solver.aRe[m][n] = shared * channel.re((m - n) * lattice.spacing());
                solver.aIm[m][n] = shared * channel.im((m - n) * lattice.spacing());
            }
            solver.aRe[m][m] += noise * noiseGain[phase];
        }
    }

    /** Sets up their covariance with {@code count} carriers, counted from the first input's. */
    private void setCrossCovariance(Correlation channel, int firstPhase, int firstCarrier, int count, int firstSystem) {
        for (int m = 0; m < lattice.inputs(); m++) {
            double phaseGain = gain[phase(firstPhase + m)];
            for (int k = 0; k < count; k++) {
                int lag = m * lattice.spacing() - firstCarrier - k;
                solver.bRe[m][firstSystem + k] = phaseGain * channel.re(lag);
                solver.bIm[m][firstSystem + k] = phaseGain * channel.im(lag);
            }
        }
    }

    private void storeTaps(int firstSystem, Taps taps) {
        for (int m = 0; m < taps.inputs; m++) {
            for (int k = 0; k < taps.outputs; k++) {
                taps.re[m * taps.outputs + k] = (float) solver.bRe[m][firstSystem + k];
                taps.im[m * taps.outputs + k] = (float) -solver.bIm[m][firstSystem + k];
            }
        }
    }

    private void interpolate(Correlation channel, int firstCarrier, BlockFilter block) {
        Taps taps = block.whole;
        block.knots = 0;
        Arrays.fill(taps.re, 0);
        Arrays.fill(taps.im, 0);
        for (int lag = 1 - lattice.spacing(); lag < lattice.spacing(); lag++) {
            double weight = 1 - Math.abs(lag) / (double) lattice.spacing();
            double angle = -2 * Math.PI * lag * channel.meanDelay();
            float re = (float) (weight * StrictMath.cos(angle));
            float im = (float) (weight * StrictMath.sin(angle));
            for (int m = 0; m < taps.inputs; m++) {
                int k = m * lattice.spacing() + lag - firstCarrier;
                if (k >= 0 && k < taps.outputs) {
                    taps.re[m * taps.outputs + k] = re;
                    taps.im[m * taps.outputs + k] = im;
                }
            }
        }
    }

    private int phase(int distance) {
        return Math.floorMod(distance, lattice.period());
    }
}
