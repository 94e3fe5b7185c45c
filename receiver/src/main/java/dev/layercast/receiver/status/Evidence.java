package dev.layercast.receiver.status;

import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Trouble;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Quantity;
import dev.layercast.receiver.measure.Sums;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The latest second or so of the measurements, and the troubles that show in it.
 *
 * @param sums of the stretch, which every stage has passed
 * @param seconds its length
 * @param lowestCnDb of any interval that may have carried its packets
 * @param carrying of the stretch, and of the time before it over which the interleaver spread its packets
 * @param overloadSums of the last few seconds, since overload loses samples in stretches that are seconds apart
 * @param neededCnDb by each layer of the latest signal that was locked to; empty if none was
 */
record Evidence(
        Sums sums,
        double seconds,
        double lowestCnDb,
        Sums carrying,
        Sums overloadSums,
        boolean isGone,
        Shedding shedding,
        Map<Priority, Double> neededCnDb) {
    private static final double SECONDS = 1;
    private static final double OVERLOAD_SECONDS = 6;

    /** A stretch holds at least so many blocks. */
    private static final int BLOCKS = 3;

    /** A layer that loses this share of its packets is failing. */
    private static final double MANY_LOST = 0.01;

    /** Clipping this share of the values leaves distortion 27 dB below the signal. */
    private static final double MUCH_CLIPPING = 0.01;

    /** A step in level looks like a burst, so it takes so many. */
    private static final int MANY_BURSTS = 5;

    /** Interference that the signal makes itself is a cause once it is this share of all the noise. */
    private static final double LARGE_SHARE = 0.3;

    /** A layer this near its threshold is at risk. */
    private static final double SLIM_MARGIN_DB = 1;

    /** Echoes and fading can cost a layer this much over the Gaussian channel: DVB-T in TU6 does. */
    private static final double FADING_DB = 9;

    static Evidence of(Measurements measured) {
        ChannelReadings.Lock lock = measured.channel.lock;
        double to = measured.closedSeconds();
        double length = lock == null ? SECONDS : Math.max(SECONDS, BLOCKS * lock.blockSeconds());
        double from = Math.max(measured.window().fromSeconds(), to - length);
        double carriedFrom = from - (lock == null ? 0 : lock.interleaverSeconds());
        double lowest = Double.NaN;
        double step = Measurements.STEP_SECONDS;
        for (double at = Math.floor(carriedFrom / step) * step; at < to; at += step) {
            Sums interval = measured.between(at, at + step);
            if (interval.hasSignal(step) && Double.isFinite(interval.cnDb()) && !(interval.cnDb() > lowest)) {
                lowest = interval.cnDb();
            }
        }
        Sums latest = measured.between(to - step, to);
        boolean gone = measured.channel.hasLocked()
                && latest.get(Quantity.OUTAGE_SECONDS) > step / 2
                && latest.get(Quantity.TRACKED_SECONDS) < step / 2
                && latest.get(Quantity.DROPPED_SAMPLES) == 0;
        // Samples are counted ahead of the rest, and what has befallen them is news at once.
        Sums overload = measured.between(to - OVERLOAD_SECONDS, Double.POSITIVE_INFINITY);
        return new Evidence(
                measured.between(from, to),
                to - from,
                lowest,
                measured.between(carriedFrom, to),
                overload,
                gone,
                measured.input.shedding,
                measured.channel.neededCnDb());
    }

    List<Trouble> troubles() {
        return Stream.of(Trouble.values()).filter(this::shows).toList();
    }

    /** The first layer that loses many packets, or null. */
    @Nullable
    Priority failingLayer() {
        return layers().stream()
                .filter(layer -> lostShare(sums, layer) > MANY_LOST)
                .findFirst()
                .orElse(null);
    }

    List<Priority> layers() {
        return Priority.of(neededCnDb.size());
    }

    static double lostShare(Sums sums, Priority layer) {
        return sums.lost(layer) / (double) Math.max(1, sums.expected(layer));
    }

    double neededCnDb(Priority layer) {
        return neededCnDb.getOrDefault(layer, Double.NaN);
    }

    double clippedShare() {
        return sums.get(Quantity.FULL_SCALE_VALUES) / values();
    }

    /** Whether the channel has echoes or moves, by more than the measurements' own floor. */
    boolean isFading() {
        return sums.delaySpreadUs() > 0.2 || sums.doppler().hz() > 4 || lowestCnDb < sums.cnDb() - 1;
    }

    private boolean shows(Trouble trouble) {
        return switch (trouble) {
            case OVERLOAD ->
                sums.get(Quantity.DROPPED_IN_OVERLOAD) > 0
                        || sums.get(Quantity.SHED_PACKETS) > 0
                        || (shedding == Shedding.LP && layers().size() > 1)
                        || (shedding != Shedding.NOTHING && overloadSums.get(Quantity.DROPPED_IN_OVERLOAD) > 0);
            case SAMPLES_LOST -> sums.get(Quantity.DROPPED_SAMPLES) > sums.get(Quantity.DROPPED_IN_OVERLOAD) + 0.5;
            case SIGNAL_GONE ->
                isGone
                        || (failingLayer() != null
                                && carrying.get(Quantity.OUTAGE_SECONDS) > 0
                                && carrying.get(Quantity.DROPPED_SAMPLES) == 0
                                && !shows(Trouble.OVERLOAD));
            // Floats may pass full scale unharmed.
            case CLIPPING ->
                clippedShare() > MUCH_CLIPPING
                        && sums.get(Quantity.FULL_SCALE_VALUES) > sums.get(Quantity.OVERRANGE_VALUES)
                        && !shows(Trouble.FORMAT);
            case FORMAT -> looksLikeAnotherFormat();
            case BURSTS ->
                (sums.get(Quantity.BURSTS) >= MANY_BURSTS
                                || sums.ratio(Quantity.BURST_SECONDS, Quantity.TRACKED_SECONDS) > 0.5)
                        && !shows(Trouble.NARROW_INTERFERER)
                        && !shows(Trouble.SIGNAL_GONE)
                        && !hasMuchDoppler()
                        && !shows(Trouble.CLIPPING)
                        && !shows(Trouble.FORMAT);
            case NARROW_INTERFERER -> sums.get(Quantity.INTERFERER_SECONDS) > 0.1 * seconds;
            case DOPPLER -> sums.doppler().isBeyondLimit() || (isAtRisk() && hasMuchDoppler());
            case LONG_ECHO ->
                isAtRisk()
                        && shareOfNoise(sums.ratio(Quantity.ECHO_INTERFERENCE, Quantity.TRACKED_SECONDS)) > LARGE_SHARE;
            case LOW_CN -> isTooWeak();
        };
    }

    /**
     * Signed values read as unsigned, or the other way round, crowd near full scale with a hole in the middle, which no
     * clipped signal has. Integers read as floats are often no numbers, and a wrong width leaves I unlike Q.
     */
    private boolean looksLikeAnotherFormat() {
        double balance = sums.ratio(Quantity.I_ENERGY, Quantity.Q_ENERGY);
        double notFinite = sums.get(Quantity.NOT_FINITE_SAMPLES);
        return (sums.get(Quantity.LARGE_VALUES) > 4 * sums.get(Quantity.SMALL_VALUES)
                        && sums.get(Quantity.LARGE_VALUES) > 0.2 * values()
                        && sums.get(Quantity.VARYING_SAMPLES) > 0)
                || (layers().isEmpty()
                        && (balance > 4
                                || balance < 0.25
                                || (notFinite > 0 && sums.get(Quantity.SAMPLES) < notFinite)));
    }

    private double values() {
        return sums.get(Quantity.SMALL_VALUES)
                + sums.get(Quantity.LARGE_VALUES)
                + sums.get(Quantity.FULL_SCALE_VALUES)
                + sums.get(Quantity.OVERRANGE_VALUES);
    }

    /** The interference between carriers then also comes and goes as bursts do. */
    private boolean hasMuchDoppler() {
        return shareOfNoise(sums.doppler().interference()) > LARGE_SHARE;
    }

    private double shareOfNoise(double shareOfSignal) {
        return shareOfSignal * Math.pow(10, sums.cnDb() / 10);
    }

    private boolean isAtRisk() {
        return layers().isEmpty()
                || failingLayer() != null
                || layers().stream().anyMatch(layer -> sums.cnDb() < neededCnDb(layer) + SLIM_MARGIN_DB);
    }

    /** Only where nothing else that shows would account for the C/N that was measured, or for the losses. */
    private boolean isTooWeak() {
        if (Stream.of(Trouble.CLIPPING, Trouble.FORMAT, Trouble.DOPPLER, Trouble.LONG_ECHO)
                .anyMatch(this::shows)) {
            return false;
        }
        Priority layer = failingLayer();
        if (layer == null) {
            return layers().isEmpty()
                    ? sums.hasSignal(seconds) && sums.cnDb() < -3
                    : layers().stream().anyMatch(each -> sums.expected(each) == 0 && sums.cnDb() < neededCnDb(each));
        }
        double marginDb = sums.cnDb() - neededCnDb(layer);
        if (Stream.of(
                        Trouble.OVERLOAD,
                        Trouble.SAMPLES_LOST,
                        Trouble.SIGNAL_GONE,
                        Trouble.BURSTS,
                        Trouble.NARROW_INTERFERER)
                .anyMatch(this::shows)) {
            return marginDb < 0;
        }
        return lowestCnDb < neededCnDb(layer) + SLIM_MARGIN_DB || (isFading() && marginDb < FADING_DB);
    }
}
