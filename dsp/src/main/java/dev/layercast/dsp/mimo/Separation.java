package dev.layercast.dsp.mimo;

/** How an estimated channel stands to another: the order and phase of its columns, and what leaks between them. */
public final class Separation {
    private Separation() {}

    /** Reorders the columns of {@code blind} and gives each a quarter turn or more, to come nearest to {@code guide}. */
    public static Matrix align(Matrix blind, Matrix guide) {
        int size = blind.columns();
        Matrix match = blind.adjoint().times(guide);
        // The best assignment of each set of blind columns to the first sources, by dynamic programming.
        double[] score = new double[1 << size];
        int[] last = new int[1 << size];
        for (int set = 1; set < score.length; set++) {
            int source = Integer.bitCount(set) - 1;
            score[set] = -1;
            for (int rest = set; rest != 0; rest &= rest - 1) {
                int column = Integer.numberOfTrailingZeros(rest);
                double total = score[set ^ 1 << column]
                        + Math.max(Math.abs(match.re(column, source)), Math.abs(match.im(column, source)));
                if (total > score[set]) {
                    score[set] = total;
                    last[set] = column;
                }
            }
        }
        var turns = new Matrix(size, size);
        for (int set = score.length - 1; set != 0; set ^= 1 << last[set]) {
            int source = Integer.bitCount(set) - 1;
            double re = match.re(last[set], source);
            double im = match.im(last[set], source);
            boolean real = Math.abs(re) >= Math.abs(im);
            turns.add(last[set], source, real ? Math.copySign(1, re) : 0, real ? 0 : Math.copySign(1, im));
        }
        return blind.times(turns);
    }

    /** Inter-component interference: what each output of the estimate's inverse gets besides its strongest source. */
    public static double interference(Matrix estimate, Matrix channel) {
        Matrix overall = estimate.inverse().times(channel);
        double sum = 0;
        for (int i = 0; i < overall.rows(); i++) {
            double all = 0;
            double strongest = Double.MIN_NORMAL;
            for (int j = 0; j < overall.columns(); j++) {
                all += overall.power(i, j);
                strongest = Math.max(strongest, overall.power(i, j));
            }
            sum += Math.max(0, all / strongest - 1);
        }
        return sum / overall.rows();
    }
}
