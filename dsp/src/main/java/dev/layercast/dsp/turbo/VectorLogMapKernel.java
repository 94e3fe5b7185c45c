package dev.layercast.dsp.turbo;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;

import dev.layercast.dsp.NoInline;
import dev.layercast.dsp.ShortSpecies;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Any trellis, a butterfly at a time. The correction of each minimum is spelled out in place, as
 * {@code min - max(0, reach - |a - b|) / 4}, because vectors that pass through a helper method get boxed.
 */
final class VectorLogMapKernel implements LogMapKernel {
    private static final VectorSpecies<Short> S = ShortSpecies.SPECIES;

    private static final Class<? extends ShortVector> TYPE = ShortSpecies.TYPE;

    private final Butterflies trellis;
    private final int steps;
    private final int size;
    private final int row;
    private final short[] alpha;
    private final short[] beta;
    private final short[] gamma;
    private final short[] costOfZero;
    private final short[] costOfOne;
    private final short[] weakCounts = new short[WINDOWS];
    private final Runnable subtract = new NoInline(this::subtract);
    private final Runnable slice = new NoInline(this::sliceNow);

    // The arguments of those two.
    private short[] first = {};
    private int firstOffset;
    private short[] second = {};
    private short[] result = {};

    VectorLogMapKernel(Trellis trellis, int steps) {
        this.trellis = new Butterflies(trellis);
        this.steps = steps;
        size = steps * WINDOWS;
        row = trellis.states() * WINDOWS;
        alpha = new short[(steps + 1) * row];
        costOfZero = new short[steps * WINDOWS];
        costOfOne = new short[steps * WINDOWS];
        beta = new short[2 * row];
        gamma = new short[WINDOWS << trellis.outputs()];
    }

    @Override
    public void run(short[] soft, int base, short[] forward, short[] backward, int output, short[] extrinsics) {
        System.arraycopy(forward, 0, alpha, 0, row);
        for (int step = 0; step < steps; step++) {
            branchCosts(soft, base + step * WINDOWS);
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
            branchCosts(soft, base + step * WINDOWS);
            for (int lane = 0; lane < WINDOWS; lane += S.length()) {
                posterior(step * row + lane, later + lane, lane, output, step * WINDOWS + lane);
                stepBackward(later + lane, row - later + lane, lane);
            }
            later = row - later;
        }
        System.arraycopy(beta, later, backward, 0, row);
        first = soft;
        firstOffset = base + output * size;
        result = extrinsics;
        subtract.run();
    }

    @Override
    public int slice(short[] a, short[] b, short[] words) {
        first = a;
        second = b;
        result = words;
        slice.run();
        int total = 0;
        for (short count : weakCounts) {
            total += count;
        }
        return total;
    }

    private void subtract() {
        for (int at = 0; at < size; at += S.length()) {
            ShortVector posterior = TYPE.cast(fromArray(S, costOfOne, at)).sub(TYPE.cast(fromArray(S, costOfZero, at)));
            ShortVector extrinsic = posterior.sub(TYPE.cast(fromArray(S, first, firstOffset + at)));
            TYPE.cast(extrinsic.min(MOST_EXTRINSIC).max((short) -MOST_EXTRINSIC))
                    .intoArray(result, at);
        }
    }

    private void sliceNow() {
        for (int lane = 0; lane < WINDOWS; lane += S.length()) {
            ShortVector weak = TYPE.cast(ShortVector.zero(S));
            ShortVector bits = TYPE.cast(ShortVector.zero(S));
            for (int step = 0; step < steps; step++) {
                int at = step * WINDOWS + lane;
                ShortVector posterior = TYPE.cast(fromArray(S, first, at)).add(TYPE.cast(fromArray(S, second, at)));
                bits = TYPE.cast(bits).add(bits).sub(posterior.lanewise(ASHR, 15));
                weak = TYPE.cast(weak).sub(posterior.abs().sub(WEAK).lanewise(ASHR, 15));
                TYPE.cast(bits).intoArray(result, step / Short.SIZE * WINDOWS + lane);
            }
            TYPE.cast(weak).intoArray(weakCounts, lane);
        }
    }

    private void branchCosts(short[] soft, int at) {
        short[] costs = gamma;
        for (int known = WINDOWS, from = at; known < costs.length; known *= 2, from += size) {
            for (int lane = 0; lane < WINDOWS; lane += S.length()) {
                ShortVector bit = TYPE.cast(fromArray(S, soft, from + lane));
                for (int label = lane; label < known; label += WINDOWS) {
                    TYPE.cast(TYPE.cast(fromArray(S, costs, label)).add(bit)).intoArray(costs, known + label);
                }
            }
        }
    }

    private void stepForward(int now, int lane) {
        int[] labels = trellis.zeroLabel[0];
        int[] straight = trellis.straight[0];
        int[] crossed = trellis.crossed[0];
        ShortVector reach = TYPE.cast(broadcast(S, CORRECTION_REACH));
        ShortVector base = TYPE.cast(fromArray(S, alpha, now));
        for (int j = 0; j < labels.length; j++) {
            ShortVector zero = TYPE.cast(fromArray(S, gamma, lane + labels[j]));
            ShortVector one = TYPE.cast(fromArray(S, gamma, lane + trellis.lastLabel - labels[j]));
            ShortVector even =
                    TYPE.cast(fromArray(S, alpha, now + 2 * j * WINDOWS)).sub(base);
            ShortVector odd =
                    TYPE.cast(fromArray(S, alpha, now + (2 * j + 1) * WINDOWS)).sub(base);
            ShortVector a = even.add(zero);
            ShortVector b = odd.add(one);
            ShortVector c = even.add(one);
            ShortVector d = odd.add(zero);
            ShortVector less = reach.sub(a.sub(b).abs().min(reach)).lanewise(ASHR, 2);
            ShortVector otherLess = reach.sub(c.sub(d).abs().min(reach)).lanewise(ASHR, 2);
            TYPE.cast(a.min(b).sub(less)).intoArray(alpha, now + row + straight[j]);
            TYPE.cast(c.min(d).sub(otherLess)).intoArray(alpha, now + row + crossed[j]);
        }
    }

    private void stepBackward(int later, int now, int lane) {
        int[] labels = trellis.zeroLabel[0];
        int[] straightStates = trellis.straight[0];
        int[] crossedStates = trellis.crossed[0];
        ShortVector reach = TYPE.cast(broadcast(S, CORRECTION_REACH));
        ShortVector base = TYPE.cast(fromArray(S, beta, later));
        for (int j = 0; j < labels.length; j++) {
            ShortVector zero = TYPE.cast(fromArray(S, gamma, lane + labels[j]));
            ShortVector one = TYPE.cast(fromArray(S, gamma, lane + trellis.lastLabel - labels[j]));
            ShortVector straight =
                    TYPE.cast(fromArray(S, beta, later + straightStates[j])).sub(base);
            ShortVector crossed =
                    TYPE.cast(fromArray(S, beta, later + crossedStates[j])).sub(base);
            ShortVector a = straight.add(zero);
            ShortVector b = crossed.add(one);
            ShortVector c = crossed.add(zero);
            ShortVector d = straight.add(one);
            ShortVector less = reach.sub(a.sub(b).abs().min(reach)).lanewise(ASHR, 2);
            ShortVector otherLess = reach.sub(c.sub(d).abs().min(reach)).lanewise(ASHR, 2);
            TYPE.cast(a.min(b).sub(less)).intoArray(beta, now + 2 * j * WINDOWS);
            TYPE.cast(c.min(d).sub(otherLess)).intoArray(beta, now + (2 * j + 1) * WINDOWS);
        }
    }

    private void posterior(int now, int later, int lane, int output, int at) {
        int[] labels = trellis.zeroLabel[output];
        int[] straightStates = trellis.straight[output];
        int[] crossedStates = trellis.crossed[output];
        ShortVector reach = TYPE.cast(broadcast(S, CORRECTION_REACH));
        for (int j = 0; j < labels.length; j++) {
            ShortVector straight = TYPE.cast(fromArray(S, beta, later + straightStates[j]));
            ShortVector crossed = TYPE.cast(fromArray(S, beta, later + crossedStates[j]));
            ShortVector even = TYPE.cast(fromArray(S, alpha, now + 2 * j * WINDOWS));
            ShortVector odd = TYPE.cast(fromArray(S, alpha, now + (2 * j + 1) * WINDOWS));
            ShortVector a = even.add(straight);
            ShortVector b = odd.add(crossed);
            ShortVector c = even.add(crossed);
            ShortVector d = odd.add(straight);
            ShortVector zero = a.min(b)
                    .sub(reach.sub(a.sub(b).abs().min(reach)).lanewise(ASHR, 2))
                    .add(TYPE.cast(fromArray(S, gamma, lane + labels[j])));
            ShortVector one = c.min(d)
                    .sub(reach.sub(c.sub(d).abs().min(reach)).lanewise(ASHR, 2))
                    .add(TYPE.cast(fromArray(S, gamma, lane + trellis.lastLabel - labels[j])));
            ShortVector zeros = TYPE.cast(fromArray(S, costOfZero, at));
            ShortVector ones = TYPE.cast(fromArray(S, costOfOne, at));
            TYPE.cast(zeros.min(zero)
                            .sub(reach.sub(zeros.sub(zero).abs().min(reach)).lanewise(ASHR, 2)))
                    .intoArray(costOfZero, at);
            TYPE.cast(ones.min(one)
                            .sub(reach.sub(ones.sub(one).abs().min(reach)).lanewise(ASHR, 2)))
                    .intoArray(costOfOne, at);
        }
    }
}
