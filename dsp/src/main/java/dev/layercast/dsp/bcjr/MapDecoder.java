package dev.layercast.dsp.bcjr;

import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The exact forward-backward algorithm of Bahl, Cocke, Jelinek and Raviv. It multiplies probabilities, which for a
 * few states is cheaper than adding their logarithms. Allocates nothing; one thread at a time.
 */
public final class MapDecoder {
    /** P(1)/P(0) for each soft bit. */
    private static final double[] ODDS_OF_ONE = IntStream.range(0, 256)
            .mapToDouble(soft -> StrictMath.exp(-(byte) soft / (double) SoftBits.PER_NAT))
            .toArray();

    private final TerminatedCode code;
    private final int states;
    private final int steps;
    private final double[] forward;
    private final double[] branch = new double[4];
    private final double[] byLabel = new double[4];
    private double[] backward;
    private double[] earlier;

    public MapDecoder(TerminatedCode code) {
        this.code = code;
        states = code.states();
        steps = code.codedBits() / 2;
        forward = new double[(steps + 1) * states];
        backward = new double[states];
        earlier = new double[states];
    }

    /**
     * @param soft a {@link SoftBits soft bit} for each coded bit
     * @param extrinsics gets the extrinsic soft bit of each coded bit, and may be {@code soft} itself
     * @param data gets the likelier value of each data bit, one in each byte
     */
    public void decode(byte[] soft, byte[] extrinsics, byte[] data) {
        runForward(soft);
        Arrays.fill(backward, 0);
        backward[0] = 1;
        for (int step = steps - 1; step >= 0; step--) {
            weighBranches(soft, step);
            Arrays.fill(byLabel, 0);
            Arrays.fill(earlier, 0);
            double zeroOverOne = 0;
            double sum = 0;
            for (int register = 0; register < 2 * states; register++) {
                int state = register & (states - 1);
                int label = code.label(register);
                double here = forward[step * states + state];
                double onward = branch[label] * backward[register >> 1];
                byLabel[label] += here * backward[register >> 1];
                zeroOverOne += register < states ? here * onward : -here * onward;
                earlier[state] += onward;
                sum += onward;
            }
            for (int state = 0; state < states; state++) {
                backward[state] = earlier[state] / sum;
            }
            if (step < code.dataBits()) {
                data[step] = (byte) (zeroOverOne < 0 ? 1 : 0);
            }
            extrinsics[2 * step] =
                    softBit((byLabel[0] + byLabel[2] * branch[2]) / (byLabel[1] + byLabel[3] * branch[2]));
            extrinsics[2 * step + 1] =
                    softBit((byLabel[0] + byLabel[1] * branch[1]) / (byLabel[2] + byLabel[3] * branch[1]));
        }
    }

    private void runForward(byte[] soft) {
        Arrays.fill(forward, 0, states, 0);
        forward[0] = 1;
        for (int step = 0; step < steps; step++) {
            weighBranches(soft, step);
            int now = step * states;
            double sum = 0;
            for (int next = 0; next < states; next++) {
                int from = now + (2 * next & (states - 1));
                double value = forward[from] * branch[code.label(2 * next)]
                        + forward[from + 1] * branch[code.label(2 * next + 1)];
                forward[now + states + next] = value;
                sum += value;
            }
            for (int next = 0; next < states; next++) {
                forward[now + states + next] /= sum;
            }
        }
    }

    private static byte softBit(double oddsOfZero) {
        double steps = Math.rint(SoftBits.PER_NAT * Math.log(oddsOfZero));
        return (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, steps));
    }

    /** The likelihood of each label over that of label 0. */
    private void weighBranches(byte[] soft, int step) {
        branch[0] = 1;
        branch[1] = ODDS_OF_ONE[soft[2 * step] & 0xFF];
        branch[2] = ODDS_OF_ONE[soft[2 * step + 1] & 0xFF];
        branch[3] = branch[1] * branch[2];
    }
}
