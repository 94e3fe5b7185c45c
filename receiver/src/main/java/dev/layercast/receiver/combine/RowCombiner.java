package dev.layercast.receiver.combine;

import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes one row from those of the antennas. The refiners work only on one antenna's own channel, so where they would gain
 * more than the other antennas add, the best antenna's row goes on as it is.
 */
final class RowCombiner {
    /** The share of the interference between carriers that cancelling removes. */
    private static final double CANCELLED_SHARE = 0.8;

    /**
     * What an equal antenna adds by diversity in fast fading, as a share of the summed power. A time interleaver has had most
     * of that already: in the default signal the sum and the cancelling then draw level near 780 Hz. Without one it is 4 dB.
     */
    private static final double DIVERSITY_WITH_INTERLEAVER = 0.2;

    private static final double DIVERSITY_WITHOUT = 1.5;

    /** The choice changes only for so much more signal to noise, since each change costs the refiners a tile. */
    private static final double HYSTERESIS = 1.15;

    private static final int NONE = -1;

    private final Row out;
    private final double diversityGain;
    private final List<Row> contributions = new ArrayList<>();

    /** The antenna whose row went on last, and its epoch. */
    private int alone = NONE;

    private int aloneEpoch;
    private int epoch;
    private boolean isFirst = true;

    RowCombiner(Signal signal) {
        out = new Row(signal.fft().carriers());
        diversityGain =
                signal.interleaver().equals(InterleaverProfile.NONE) ? DIVERSITY_WITHOUT : DIVERSITY_WITH_INTERLEAVER;
    }

    /**
     * @param rows by antenna; null where it adds nothing, which the leader's is not
     * @return valid until the next call
     */
    Row combine(@Nullable Row[] rows, int leader) {
        contributions.clear();
        int best = leader;
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] != null) {
                contributions.add(rows[i]);
                sum += signalToNoise(rows[i]);
                best = merit(rows, i) > merit(rows, best) ? i : best;
            }
        }
        Row row = Objects.requireNonNull(rows[best]);
        int before = alone;
        alone = contributions.size() == 1 || isBetterAlone(row, sum / signalToNoise(row) - 1, best == before)
                ? best
                : NONE;
        boolean hasChanged = alone != before && !isFirst;
        if (alone == NONE) {
            MaximalRatio.combine(contributions, out);
            out.correlation.copyFrom(row.correlation);
        } else {
            out.copyFrom(row);
            out.isRefinable &= !hasChanged;
        }
        epoch += hasChanged || (alone != NONE && row.epoch != aloneEpoch) ? 1 : 0;
        aloneEpoch = row.epoch;
        out.epoch = epoch;
        isFirst = false;
        return out;
    }

    private double merit(@Nullable Row[] rows, int antenna) {
        return signalToNoise(Objects.requireNonNull(rows[antenna])) * (antenna == alone ? HYSTERESIS : 1);
    }

    /** {@code others} is what the rest add to its ratio of signal to noise, as a share of it. */
    private boolean isBetterAlone(Row best, double others, boolean wasAlone) {
        double iciShare = best.hasMuchIci() ? Math.min(1, best.iciToSignal / best.noiseToSignal) : 0;
        double refined = (1 + Math.min(1, best.errorToSignal * signalToNoise(best))) / (1 - CANCELLED_SHARE * iciShare);
        double combined = (1 + others) * (1 + (best.hasMuchIci() ? diversityGain * Math.min(1, others) : 0));
        return refined * (wasAlone ? HYSTERESIS : 1) > combined;
    }

    private static double signalToNoise(Row row) {
        return row.noiseToSignal > 0 ? 1 / row.noiseToSignal : 0;
    }
}
