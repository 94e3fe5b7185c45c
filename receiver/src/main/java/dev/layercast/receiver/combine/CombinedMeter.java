package dev.layercast.receiver.combine;

import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.OutageTimer;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Files what the branches measured under the combination's time. The C/N and the MER are the sums over the antennas that
 * are aligned. Every other figure is that of one antenna, which is shown until it loses the signal and another has it.
 */
final class CombinedMeter {

    /**
     * An antenna that has lost the signal holds its slices back, as its search may yet return to them, and one that has
     * ended has no more. One whose latest is this much older than that of the shown one is left out of the sums.
     */
    private static final double STALE_SECONDS = 0.015;

    /** What is not taken over from the antenna that is shown. */
    private static final Set<Quantity> OWN = EnumSet.of(
            Quantity.CELL_POWER,
            Quantity.NOISE_BETWEEN_PATHS,
            Quantity.NOISE_AFTER_ESTIMATE,
            Quantity.CHANNEL_POWER,
            Quantity.PILOT_ERROR,
            Quantity.LOCKED_SECONDS,
            Quantity.OUTAGE_SECONDS,
            Quantity.DROPPED_SAMPLES,
            Quantity.DROPPED_IN_OVERLOAD);

    private static final Quantity[] SHOWN =
            EnumSet.complementOf(EnumSet.copyOf(OWN)).toArray(new Quantity[0]);

    private final Measurements measurements;
    private final List<Antenna> antennas;
    private final Meter meter;
    private final OutageTimer outages;

    // By antenna, of its latest slice: linear, and 0 without the signal.
    private final double[] cn;
    private final double[] mer;

    /** By antenna, in its own time. */
    private final double[] filedSeconds;

    private int shown;
    private double settledSeconds;

    CombinedMeter(Measurements measurements, List<Antenna> antennas) {
        this.measurements = measurements;
        this.antennas = antennas;
        meter = measurements.newMeter();
        outages = new OutageTimer(meter);
        cn = new double[antennas.size()];
        mer = new double[antennas.size()];
        filedSeconds = new double[antennas.size()];
    }

    /** A reception begins at this time, with a row of an antenna that has this lock. */
    void begin(ChannelReadings.Lock lock, double offsetSeconds) {
        ChannelReadings.Lock before = measurements.channel.lock;
        measurements.channel.lock = new ChannelReadings.Lock(
                lock.signal(),
                lock.neededCnDb(),
                lock.blockSeconds(),
                lock.interleaverSeconds(),
                before == null ? lock.firstSeconds() + offsetSeconds : before.firstSeconds(),
                before == null ? 0 : before.relocks() + 1);
    }

    void add(Row row, double symbolSeconds) {
        if (row.hasSignal()) {
            outages.locked(row.seconds, symbolSeconds);
        }
    }

    /** Files what lies before this time, and reports to {@code rows} how far every antenna has been filed. */
    void passTo(double seconds, RowSink rows) {
        if (seconds < settledSeconds + RowSink.PROGRESS_SECONDS) {
            return;
        }
        fileBefore(seconds);
        double settled = seconds;
        for (int i = 0; i < antennas.size(); i++) {
            RowQueue queue = antennas.get(i).queue;
            if (!queue.hasEnded() || !queue.slices.isEmpty()) {
                settled = Math.min(settled, filedSeconds[i] + antennas.get(i).offsetSeconds());
            }
        }
        if (settled >= settledSeconds + RowSink.PROGRESS_SECONDS) {
            settledSeconds = settled;
            outages.passTo(settled);
            measurements.channel.seconds = settled;
            rows.progress(meter.settle(settled));
        }
    }

    void close(double seconds) {
        fileBefore(Math.nextUp(seconds));
        outages.passTo(seconds);
        measurements.channel.seconds = seconds;
    }

    /** In the order of their time, so that a sum over the antennas is of one moment. */
    private void fileBefore(double seconds) {
        while (true) {
            int next = -1;
            double earliest = seconds;
            for (int i = antennas.size() - 1; i >= 0; i--) {
                Antenna antenna = antennas.get(i);
                RowQueue.Slice slice = antenna.queue.slices.peekFirst();
                if (slice != null && slice.toSeconds + antenna.offsetSeconds() <= earliest) {
                    next = i;
                    earliest = slice.toSeconds + antenna.offsetSeconds();
                }
            }
            if (next < 0) {
                return;
            }
            file(next);
        }
    }

    private void file(int index) {
        Antenna antenna = antennas.get(index);
        RowQueue.Slice slice = antenna.queue.slices.removeFirst();
        Sums sums = slice.sums;
        double tracked = sums.get(Quantity.TRACKED_SECONDS);
        cn[index] = tracked > 0 ? linear(sums.cnDb()) : 0;
        mer[index] = tracked > 0 ? linear(sums.merDb()) : 0;
        filedSeconds[index] = slice.toSeconds;
        boolean isShownOver = antennas.get(shown).queue.hasEnded()
                && antennas.get(shown).queue.slices.isEmpty();
        boolean isShownOut =
                cn[shown] == 0 || (antenna.isAligned() && !antennas.get(shown).isAligned());
        if (!antenna.isForeign() && (isShownOver || (isShownOut && cn[index] > 0))) {
            shown = index;
        }
        if (slice.toSeconds + antenna.offsetSeconds() > settledSeconds) {
            meter.add(Quantity.antennaCn(index), cn[index] * tracked);
            meter.add(Quantity.antennaSeconds(index), cn[index] > 0 ? tracked : 0);
            meter.add(Quantity.DROPPED_SAMPLES, sums.get(Quantity.DROPPED_SAMPLES));
            meter.add(Quantity.DROPPED_IN_OVERLOAD, sums.get(Quantity.DROPPED_IN_OVERLOAD));
            if (index == shown) {
                addShown(sums, tracked);
            }
            meter.commit(slice.fromSeconds + antenna.offsetSeconds(), slice.toSeconds + antenna.offsetSeconds());
        }
        antenna.queue.recycle(slice);
    }

    private void addShown(Sums sums, double tracked) {
        measurements.show(shown);
        int cellId = measurements.antenna(shown).channel.cellId;
        if (cellId >= 0) {
            measurements.channel.cellId = cellId;
        }
        for (Quantity quantity : SHOWN) {
            meter.add(quantity, sums.get(quantity));
        }
        if (cn[shown] > 0) {
            meter.add(Quantity.CELL_POWER, tracked * sum(cn));
            meter.add(Quantity.NOISE_BETWEEN_PATHS, tracked);
            meter.add(Quantity.NOISE_AFTER_ESTIMATE, tracked);
        }
        if (mer[shown] > 0) {
            meter.add(Quantity.CHANNEL_POWER, tracked * sum(mer));
            meter.add(Quantity.PILOT_ERROR, tracked);
        }
    }

    private double sum(double[] ratios) {
        double nowSeconds = filedSeconds[shown] + antennas.get(shown).offsetSeconds();
        double sum = 0;
        for (int i = 0; i < ratios.length; i++) {
            Antenna antenna = antennas.get(i);
            boolean isFresh = filedSeconds[i] + antenna.offsetSeconds() > nowSeconds - STALE_SECONDS;
            sum += i == shown || (antenna.isAligned() && isFresh) ? ratios[i] : 0;
        }
        return sum;
    }

    private static double linear(double decibels) {
        return Double.isNaN(decibels) ? 0 : Math.pow(10, decibels / 10);
    }
}
