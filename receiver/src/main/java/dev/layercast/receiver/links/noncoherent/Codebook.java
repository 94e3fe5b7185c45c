package dev.layercast.receiver.links.noncoherent;

/**
 * The points of energy 1 and their two maximum-likelihood detectors. Point d * psk + p is phase 2 pi p / psk along the
 * direction at the angle pi d / directions. Arrays hold I and Q for each antenna.
 */
final class Codebook {
    /** By slot, then direction. */
    private final double[][] shares;

    private final double[] phaseRe;
    private final double[] phaseIm;

    Codebook(int directions, int psk) {
        shares = new double[2][directions];
        for (int d = 0; d < directions; d++) {
            shares[0][d] = StrictMath.cos(Math.PI * d / directions);
            shares[1][d] = StrictMath.sin(Math.PI * d / directions);
        }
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
        int best = 0;
        double most = -1;
        for (int d = 0; d < shares[0].length; d++) {
            double energy = 0;
            for (int i = 0; i < first.length; i++) {
                double along = shares[0][d] * first[i] + shares[1][d] * second[i];
                energy += along * along;
            }
            if (energy > most) {
                most = energy;
                best = d;
            }
        }
        return best;
    }

    /** Equation 41 with the channel put in. All points have one energy, so the nearest correlates best. */
    int nearestPoint(float[] first, float[] second, float[] gains) {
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
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int d = 0; d < shares[0].length; d++) {
            double re = shares[0][d] * firstRe + shares[1][d] * secondRe;
            double im = shares[0][d] * firstIm + shares[1][d] * secondIm;
            for (int p = 0; p < phaseRe.length; p++) {
                double match = re * phaseRe[p] + im * phaseIm[p];
                if (match > most) {
                    most = match;
                    best = d * phaseRe.length + p;
                }
            }
        }
        return best;
    }
}
