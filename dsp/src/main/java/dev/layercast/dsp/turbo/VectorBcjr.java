package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any trellis and either metric, a butterfly at a time. The correction of each minimum is spelled out in place, as
 * {@code min - max(0, reach - |a - b|) / 4}, because vectors that pass through a helper method get boxed.
 */
final class VectorBcjr implements Bcjr {
    private static final VectorSpecies<Short> S = ShortVector.SPECIES_PREFERRED;

    private final Butterflies trellis;
    private final Metric metric;
    private final VectorExtrinsics extrinsics;
    private final int steps;
    private final int row;
    private final short[] alpha;
    private final short[] beta;
    private final short[] gamma;
    private final short[] costOfZero;
    private final short[] costOfOne;

    VectorBcjr(Trellis trellis, Metric metric, int steps) {
        this.trellis = new Butterflies(trellis);
        this.metric = metric;
        this.steps = steps;
        extrinsics = new VectorExtrinsics(metric);
        row = trellis.states() * WINDOWS;
        alpha = new short[(steps + 1) * row];
        costOfZero = new short[steps * WINDOWS];
        costOfOne = new short[steps * WINDOWS];
        beta = new short[2 * row];
        gamma = new short[WINDOWS << trellis.outputs()];
    }

    @Override
    public void run(short[][] soft, short[] forward, short[] backward, int output, short[] extrinsic) {
        System.arraycopy(forward, 0, alpha, 0, row);
        for (int step = 0; step < steps; step++) {
            branchCosts(soft, step * WINDOWS);
            for (int lane = 0; lane < WINDOWS; lane += S.length()) {
                stepForward(step * row + lane, lane);
            }
        }
        System.arraycopy(alpha, steps * row, forward, 0, row);
        System.arraycopy(backward, 0, beta, 0, row);
        Arrays.fill(costOfZero, NO_PATH);
        Arrays.fill(costOfOne, NO_PATH);
        int later = 0;
        for (int step = steps - 1; step >= 0; step--) {
            branchCosts(soft, step * WINDOWS);
            for (int lane = 0; lane < WINDOWS; lane += S.length()) {
                posterior(step * row + lane, later + lane, lane, output, step * WINDOWS + lane);
                stepBackward(later + lane, row - later + lane, lane);
            }
            later = row - later;
        }
        System.arraycopy(beta, later, backward, 0, row);
        extrinsics.convert(costOfOne, costOfZero, soft[output], extrinsic);
    }

    private void branchCosts(short[][] soft, int at) {
        short[] costs = gamma;
        int known = WINDOWS;
        for (short[] bits : soft) {
            for (int lane = 0; lane < WINDOWS; lane += S.length()) {
                ShortVector bit = fromArray(S, bits, at + lane);
                for (int label = lane; label < known; label += WINDOWS) {
                    fromArray(S, costs, label).add(bit).intoArray(costs, known + label);
                }
            }
            known *= 2;
        }
    }

    private void stepForward(int now, int lane) {
        int[] labels = trellis.zeroLabel[0];
        int[] straight = trellis.straight[0];
        int[] crossed = trellis.crossed[0];
        ShortVector reach = ShortVector.broadcast(S, metric.correctionReach);
        ShortVector base = fromArray(S, alpha, now);
        for (int j = 0; j < labels.length; j++) {
            ShortVector zero = fromArray(S, gamma, lane + labels[j]);
            ShortVector one = fromArray(S, gamma, lane + trellis.lastLabel - labels[j]);
            ShortVector even = fromArray(S, alpha, now + 2 * j * WINDOWS).sub(base);
            ShortVector odd = fromArray(S, alpha, now + (2 * j + 1) * WINDOWS).sub(base);
            ShortVector a = even.add(zero);
            ShortVector b = odd.add(one);
            ShortVector c = even.add(one);
            ShortVector d = odd.add(zero);
            ShortVector first = reach.sub(a.sub(b).abs().min(reach)).lanewise(ASHR, 2);
            ShortVector second = reach.sub(c.sub(d).abs().min(reach)).lanewise(ASHR, 2);
            a.min(b).sub(first).intoArray(alpha, now + row + straight[j]);
            c.min(d).sub(second).intoArray(alpha, now + row + crossed[j]);
        }
    }

    private void stepBackward(int later, int now, int lane) {
        int[] labels = trellis.zeroLabel[0];
        int[] straightStates = trellis.straight[0];
        int[] crossedStates = trellis.crossed[0];
        ShortVector reach = ShortVector.broadcast(S, metric.correctionReach);
        ShortVector base = fromArray(S, beta, later);
        for (int j = 0; j < labels.length; j++) {
            ShortVector zero = fromArray(S, gamma, lane + labels[j]);
            ShortVector one = fromArray(S, gamma, lane + trellis.lastLabel - labels[j]);
            ShortVector straight = fromArray(S, beta, later + straightStates[j]).sub(base);
            ShortVector crossed = fromArray(S, beta, later + crossedStates[j]).sub(base);
            ShortVector a = straight.add(zero);
            ShortVector b = crossed.add(one);
            ShortVector c = crossed.add(zero);
            ShortVector d = straight.add(one);
            ShortVector first = reach.sub(a.sub(b).abs().min(reach)).lanewise(ASHR, 2);
            ShortVector second = reach.sub(c.sub(d).abs().min(reach)).lanewise(ASHR, 2);
            a.min(b).sub(first).intoArray(beta, now + 2 * j * WINDOWS);
            c.min(d).sub(second).intoArray(beta, now + (2 * j + 1) * WINDOWS);
        }
    }

    private void posterior(int now, int later, int lane, int output, int at) {
        int[] labels = trellis.zeroLabel[output];
        int[] straightStates = trellis.straight[output];
        int[] crossedStates = trellis.crossed[output];
        ShortVector reach = ShortVector.broadcast(S, metric.correctionReach);
        for (int j = 0; j < labels.length; j++) {
            ShortVector straight = fromArray(S, beta, later + straightStates[j]);
            ShortVector crossed = fromArray(S, beta, later + crossedStates[j]);
            ShortVector even = fromArray(S, alpha, now + 2 * j * WINDOWS);
            ShortVector odd = fromArray(S, alpha, now + (2 * j + 1) * WINDOWS);
            ShortVector a = even.add(straight);
            ShortVector b = odd.add(crossed);
            ShortVector c = even.add(crossed);
            ShortVector d = odd.add(straight);
            ShortVector zero = a.min(b)
                    .sub(reach.sub(a.sub(b).abs().min(reach)).lanewise(ASHR, 2))
                    .add(fromArray(S, gamma, lane + labels[j]));
            ShortVector one = c.min(d)
                    .sub(reach.sub(c.sub(d).abs().min(reach)).lanewise(ASHR, 2))
                    .add(fromArray(S, gamma, lane + trellis.lastLabel - labels[j]));
            ShortVector zeros = fromArray(S, costOfZero, at);
            ShortVector ones = fromArray(S, costOfOne, at);
            zeros.min(zero)
                    .sub(reach.sub(zeros.sub(zero).abs().min(reach)).lanewise(ASHR, 2))
                    .intoArray(costOfZero, at);
            ones.min(one)
                    .sub(reach.sub(ones.sub(one).abs().min(reach)).lanewise(ASHR, 2))
                    .intoArray(costOfOne, at);
        }
    }
}
