package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ring.Ring;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The stage that turns samples into runs of OFDM symbols. It searches now and then, and goes back over the samples that
 * it skipped once it has found a signal. When a signal is lost it keeps counting symbols and searches alongside; a
 * signal that comes back on the same beat carries on the run, so that a time interleaver can bridge the fade.
 */
public final class FrontEnd {
    /** The first looks come soon after each other, and later ones this far apart. */
    private static final double FIRST_LOOK_SECONDS = 0.025;

    private static final double LONGEST_PAUSE_SECONDS = 0.125;
    private static final double REWIND_SECONDS = 0.8 * SampleHistory.SECONDS;
    /** Longer than the long interleaver at 5 MHz can bridge. */
    private static final double COAST_SECONDS = 15;

    /** In turns a symbol: two trackers this close in frequency follow the same thing. */
    private static final double SAME_CARRIER = 0.2;

    private static final int SPECTRUM_STRETCHES = 16;

    private final SampleHistory history;
    private final Search search;
    private final Spectrum spectrum;
    private final Ring<OfdmSymbol> symbols;
    private final double offsetHz;

    /** What to add to a tracker's count of symbols to get the run's. */
    private long renumbering;

    private boolean inRun;
    private boolean fresh;
    /** Where the signal was last sure, or the start of the stream. */
    private long lostAt;

    private long nextLook;

    private volatile boolean hadPower;
    private volatile @Nullable Mode mode;
    private volatile @Nullable Mode lastMode;
    private volatile double cfoHz = Double.NaN;
    private volatile double clockPpm = Double.NaN;
    private volatile boolean spectrumWanted;
    private volatile float[] spectrumDb = new float[0];

    /** The feed waits for the next block, which must stay valid until it is asked again. */
    public FrontEnd(
            double rateHz,
            Supplier<SampleBlock> feed,
            ReceiverSettings settings,
            Kernel kernel,
            Ring<OfdmSymbol> symbols) {
        history = new SampleHistory(rateHz, feed);
        search = new Search(history, settings, kernel);
        spectrum = new Spectrum(history);
        this.symbols = symbols;
        offsetHz = settings.offsetHz();
    }

    /** Runs to the end of the stream. */
    public void run() throws UnsupportedSignalException {
        search.requireRoom();
        startLooking(0);
        for (Tracker tracker = find(); tracker != null; ) {
            Tracker next = follow(tracker);
            endRun();
            tracker = next != null ? next : find();
        }
        symbols.claim().kind = OfdmSymbol.Kind.END_OF_STREAM;
        symbols.publish();
    }

    /** Whether the latest samples held more than a constant. */
    public boolean hasPower() {
        return history.conditioner().varies();
    }

    public boolean hadPower() {
        return hadPower;
    }

    public double clippedShare() {
        return history.conditioner().clippedShare();
    }

    /** The mode of the signal being tracked; null while there is none. */
    public @Nullable Mode mode() {
        return mode;
    }

    /** The mode of the latest signal that was tracked. */
    public @Nullable Mode lastMode() {
        return lastMode;
    }

    /** A mode whose guard interval has shown, but not the pilots of DVB. */
    public @Nullable Mode withoutPilots() {
        return search.withoutPilots();
    }

    public double cfoHz() {
        return cfoHz;
    }

    public double clockPpm() {
        return clockPpm;
    }

    /** The spectrum that was last measured, which may be empty. Each call asks for a new one. */
    public float[] spectrumDb() {
        spectrumWanted = true;
        return spectrumDb;
    }

    private @Nullable Tracker find() {
        for (boolean more = true; more; ) {
            more = history.reaches(nextLook);
            long end = Math.min(nextLook, history.end());
            Tracker tracker = look(end);
            if (tracker != null) {
                rewind(tracker, end);
                return tracker;
            }
        }
        return null;
    }

    /** Gives out one run. Returns the tracker of the signal that took its place, if one did. */
    private @Nullable Tracker follow(Tracker first) {
        Tracker tracker = first;
        renumbering = 0;
        fresh = true;
        // The window may stand a little past the end of a symbol that is whole.
        while (history.reaches((long) (tracker.windowEnd() - tracker.symbolLength() / 512))) {
            emit(tracker);
            long now = (long) tracker.position();
            if (!tracker.isLost()) {
                noteProgress(tracker, now);
                continue;
            }
            mode = tracker.isGone() ? null : mode;
            if (now - lostAt > COAST_SECONDS * history.rateHz()) {
                return null;
            }
            Tracker found = now >= nextLook ? look(now) : null;
            if (found != null) {
                if (!inRun || !carriesOn(tracker, found)) {
                    rewind(found, now);
                    return found;
                }
                double carriersApart = (found.frequency() - tracker.frequency()) * tracker.symbolLength();
                if (tracker.isGone() || Math.abs(carriersApart) > SAME_CARRIER) {
                    renumbering += tracker.number() - found.number();
                    tracker = found;
                    fresh = true;
                } else {
                    tracker.reassure();
                }
            }
        }
        nextLook = Long.MAX_VALUE;
        lostAt = history.end();
        return null;
    }

    private void emit(Tracker tracker) {
        OfdmSymbol symbol = symbols.claim();
        symbol.kind = OfdmSymbol.Kind.SYMBOL;
        symbol.mode = tracker.mode();
        symbol.number = tracker.number() + renumbering;
        symbol.seconds = history.secondsAt(tracker.position());
        tracker.next(symbol);
        if (!symbol.heard) {
            symbol.cells.clear();
        }
        // Noise is heard now and then, so a run starts only at a symbol that is sure.
        if (!inRun && !tracker.isSteady()) {
            symbol.kind = OfdmSymbol.Kind.END_OF_RUN;
        } else if (fresh) {
            tracker.describe(symbol.model);
            symbol.news = OfdmSymbol.News.FRESH;
            fresh = false;
            inRun = true;
        }
        symbols.publish();
    }

    private void noteProgress(Tracker tracker, long now) {
        if (tracker.isSteady()) {
            startLooking(now);
            lastMode = tracker.mode();
            mode = tracker.mode();
            cfoHz = tracker.frequency() * history.rateHz() - offsetHz;
            clockPpm = 1e6 * tracker.clockError();
        }
        showSpectrum(now);
    }

    /** If the new tracker is on the old one's beat, moves it to the same symbol. */
    private boolean carriesOn(Tracker old, Tracker found) {
        double behind = (old.position() - found.position()) / found.symbolLength();
        long whole = Math.round(behind);
        if (!found.mode().equals(old.mode())
                || Math.abs(behind - whole) > 0.25
                || (found.number() + whole - old.number()) % PILOT_PHASES != 0) {
            return false;
        }
        found.skip(whole);
        return true;
    }

    private void endRun() {
        if (inRun) {
            symbols.claim().kind = OfdmSymbol.Kind.END_OF_RUN;
            symbols.publish();
        }
        inRun = false;
    }

    private void startLooking(long from) {
        lostAt = from;
        nextLook = from + (long) (FIRST_LOOK_SECONDS * history.rateHz());
    }

    private @Nullable Tracker look(long end) {
        double pause = Math.max(FIRST_LOOK_SECONDS, Math.min(LONGEST_PAUSE_SECONDS, (end - lostAt) / history.rateHz()));
        nextLook = end + (long) (pause * history.rateHz());
        hadPower |= hasPower();
        showSpectrum(end);
        return end > lostAt ? search.find(end) : null;
    }

    /** Moves a new tracker back to the first whole symbol that has not been given out and is still held. */
    private void rewind(Tracker tracker, long end) {
        double earliest = Math.max(lostAt, end - REWIND_SECONDS * history.rateHz());
        tracker.skip((long) Math.ceil((earliest - tracker.position()) / tracker.symbolLength()));
    }

    private void showSpectrum(long end) {
        if (spectrumWanted) {
            spectrumWanted = false;
            double level = history.level(end - Conditioner.BLOCK, end);
            float gain = level == 0 ? 1 : (float) (1 / level);
            spectrum.measure(end, SPECTRUM_STRETCHES, gain);
            spectrumDb = spectrum.decibels(gain);
        }
    }
}
