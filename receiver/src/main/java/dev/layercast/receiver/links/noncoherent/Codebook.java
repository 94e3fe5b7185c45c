package dev.layercast.receiver.links.noncoherent;

import dev.layercast.dsp.SoftBits;

/**
 * The points of energy 1 and their two maximum-likelihood detectors. Point d * psk + p is phase 2 pi p / psk along the
 * direction at the angle pi d / directions. Arrays hold I and Q for each antenna. One thread at a time.
 */
final class Codebook {
    /** By slot, then direction. */
    private final double[][] shares;

    private final double[] phaseRe;
    private final double[] phaseIm;

    /** The latest detector's measure of each direction, or of each point. */
    private final double[] scores;

    Codebook(int directions, int psk) {
        shares = new double[2][directions];
        for (int d = 0; d < directions; d++) {
            shares[0][d] = StrictMath.cos(Math.PI * d / directions);
            shares[1][d] = StrictMath.sin(Math.PI * d / directions);
        }
        scores = new double[directions * psk];
        phaseRe = new double[psk];
        phaseIm = new double[psk];
        for (int p = 0; p < psk; p++) {
            phaseRe[p] = StrictMath.cos(2 * Math.PI * p / psk);
            phaseIm[p] = StrictMath.sin(2 * Math.PI * p / psk);
        }
    }

    /** What the antennas get of one slot of a point, before noise. */
    void send(int point, int slot, float[] gains, float[] received) {
        double share = shares[slot][point / phaseRe.length];
        double re = share * phaseRe[point % phaseRe.length];
        double im = share * phaseIm[point % phaseRe.length];
        for (int i = 0; i < gains.length; i += 2) {
            received[i] = (float) (gains[i] * re - gains[i + 1] * im);
            received[i + 1] = (float) (gains[i] * im + gains[i + 1] * re);
        }
    }

    /** Equation 19: the direction that holds the most energy. */
    int strongestDirection(float[] first, float[] second) {
        scoreDirections(first, second);
        return best(shares[0].length);
    }

    /** Equation 41 with the channel put in. All points have one energy, so the nearest correlates best. */
    int nearestPoint(float[] first, float[] second, float[] gains) {
        scorePoints(first, second, gains);
        return best(scores.length);
    }

    /**
     * The max-log {@link SoftBits} of the direction's Gray label, lowest bit first. Each antenna must have been scaled so
     * that its noise has the power SNR / (1 + SNR), for then an energy is a log-likelihood in Rayleigh fading.
     */
    void directionBits(float[] first, float[] second, byte[] soft, int offset) {
        scoreDirections(first, second);
        softBits(shares[0].length, shares[0].length, 1, soft, offset);
    }

    /** The same for the phase, along any direction, in noise of power 1. */
    void phaseBits(float[] first, float[] second, float[] gains, byte[] soft, int offset) {
        scorePoints(first, second, gains);
        softBits(scores.length, phaseRe.length, 2, soft, offset);
    }

    private int best(int count) {
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = scores[i] > scores[best] ? i : best;
        }
        return best;
    }

    /** Score i stands for the letter i modulo the alphabet's size, which is a power of two. */
    private void softBits(int count, int alphabetSize, double natsPerScore, byte[] soft, int offset) {
        for (int bit = 0; 1 << bit < alphabetSize; bit++) {
            double ofZero = Double.NEGATIVE_INFINITY;
            double ofOne = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                int letter = i & (alphabetSize - 1);
                if (((letter ^ letter >> 1) >> bit & 1) == 0) {
                    ofZero = Math.max(ofZero, scores[i]);
                } else {
                    ofOne = Math.max(ofOne, scores[i]);
                }
            }
            double steps = Math.rint(SoftBits.PER_NAT * natsPerScore * (ofZero - ofOne));
            soft[offset + bit] = (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, (int) steps));
        }
    }

    private void scoreDirections(float[] first, float[] second) {
        for (int d = 0; d < shares[0].length; d++) {
            double energy = 0;
            for (int i = 0; i < first.length; i++) {
                double along = shares[0][d] * first[i] + shares[1][d] * second[i];
                energy += along * along;
            }
            scores[d] = energy;
        }
    }

    private void scorePoints(float[] first, float[] second, float[] gains) {
        double firstRe = 0;
        double firstIm = 0;
        double secondRe = 0;
        double secondIm = 0;
        for (int i = 0; i < gains.length; i += 2) {
            firstRe += first[i] * gains[i] + first[i + 1] * gains[i + 1];
            firstIm += first[i + 1] * gains[i] - first[i] * gains[i + 1];
            secondRe += second[i] * gains[i] + second[i + 1] * gains[i + 1];
            secondIm += second[i + 1] * gains[i] - second[i] * gains[i + 1];
        }

        for (int d = 0; d < shares[0].length; d++) {
            double re = shares[0][d] * firstRe + shares[1][d] * secondRe;
            double im = shares[0][d] * firstIm + shares[1][d] * secondIm;
            for (int p = 0; p < phaseRe.length; p++) {
                scores[d * phaseRe.length + p] = re * phaseRe[p] + im * phaseIm[p];
            }
        }
    }
}
