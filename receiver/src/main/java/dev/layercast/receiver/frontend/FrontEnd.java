package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.pipeline.SampleFeed;
import dev.layercast.receiver.ring.Ring;
import org.jspecify.annotations.Nullable;

/**
 * The stage that turns samples into runs of OFDM symbols. It searches now and then, and goes back over the samples that
 * it skipped once it has found a signal. When a signal is lost it keeps counting symbols and searches alongside; a
 * signal that comes back with the same symbol timing carries on the run, so that a time interleaver can bridge the fade.
 */
public final class FrontEnd {
    /** The first attempts come soon after each other, and later ones this far apart. */
    private static final double FIRST_PAUSE_SECONDS = 0.025;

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
    private final FrontEndReadings readings;
    private final double offsetHz;

    /** What to add to a tracker's count of symbols to get the run's. */
    private long renumbering;

    private boolean inRun;
    private boolean newTracker;
    /** Where the signal was last sure, or the start of the stream. */
    private long lostAt;

    private long nextAttempt;

    public FrontEnd(SampleFeed feed, ReceiverSettings settings, Measurements measurements, Ring<OfdmSymbol> symbols) {
        readings = measurements.frontEnd;
        history = new SampleHistory(feed, readings);
        search = new Search(history, settings, measurements.kernel);
        spectrum = new Spectrum(history);
        this.symbols = symbols;
        offsetHz = settings.offsetHz();
    }

    /** Runs to the end of the stream. */
    public void run() throws UnsupportedSignalException {
        search.requireRoom();
        restartSearch(0);
        for (Tracker tracker = find(); tracker != null; ) {
            Tracker next = follow(tracker);
            endRun();
            tracker = next != null ? next : find();
        }
        symbols.claim().kind = OfdmSymbol.Kind.END_OF_STREAM;
        symbols.publish();
    }

    private @Nullable Tracker find() {
        for (boolean more = true; more; ) {
            more = history.reaches(nextAttempt);
            long end = Math.min(nextAttempt, history.end());
            Tracker tracker = attempt(end);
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
        newTracker = true;
        // The window may stand a little past the end of a symbol that is whole.
        while (history.reaches((long) (tracker.windowEnd() - tracker.symbolLength() / 512))) {
            emit(tracker);
            long now = (long) tracker.position();
            if (!tracker.lock().isLost()) {
                noteProgress(tracker, now);
                continue;
            }
            if (tracker.lock().isGone()) {
                readings.mode = null;
            }
            if (now - lostAt > COAST_SECONDS * history.rateHz()) {
                return null;
            }
            Tracker found = now >= nextAttempt ? attempt(now) : null;
            if (found != null) {
                if (!inRun || !alignWith(tracker, found)) {
                    rewind(found, now);
                    return found;
                }
                double carriersApart = (found.frequency() - tracker.frequency()) * tracker.symbolLength();
                if (tracker.lock().isGone() || Math.abs(carriersApart) > SAME_CARRIER) {
                    renumbering += tracker.number() - found.number();
                    tracker = found;
                    newTracker = true;
                } else {
                    tracker.lock().acceptPresentLevel();
                }
            }
        }
        nextAttempt = Long.MAX_VALUE;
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
        if (!symbol.hasSignal) {
            symbol.cells.clear();
        }
        // Noise passes for the signal now and then, so a run starts only at a symbol that is sure.
        if (!inRun && !tracker.lock().isSteady()) {
            symbol.kind = OfdmSymbol.Kind.END_OF_RUN;
        } else if (newTracker) {
            symbol.model.copyFrom(tracker.model());
            symbol.update = OfdmSymbol.ModelUpdate.RESTARTED;
            newTracker = false;
            inRun = true;
        }
        symbols.publish();
    }

    private void noteProgress(Tracker tracker, long now) {
        if (tracker.lock().isSteady()) {
            restartSearch(now);
            readings.lastMode = tracker.mode();
            readings.mode = tracker.mode();
            readings.cfoHz = tracker.frequency() * history.rateHz() - offsetHz;
            readings.clockPpm = 1e6 * tracker.clockError();
        }
        showSpectrum(now);
    }

    /** If the new tracker has the old one's symbol timing, moves it to the same symbol. */
    private boolean alignWith(Tracker old, Tracker found) {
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

    private void restartSearch(long from) {
        lostAt = from;
        nextAttempt = from + (long) (FIRST_PAUSE_SECONDS * history.rateHz());
    }

    private @Nullable Tracker attempt(long end) {
        double pause =
                Math.max(FIRST_PAUSE_SECONDS, Math.min(LONGEST_PAUSE_SECONDS, (end - lostAt) / history.rateHz()));
        nextAttempt = end + (long) (pause * history.rateHz());
        readings.hadPower |= readings.hasPower;
        showSpectrum(end);
        Tracker found = end > lostAt ? search.find(end) : null;
        readings.withoutPilots = search.withoutPilots();
        return found;
    }

    /** Moves a new tracker back to the first whole symbol that has not been given out and is still held. */
    private void rewind(Tracker tracker, long end) {
        double earliest = Math.max(lostAt, end - REWIND_SECONDS * history.rateHz());
        tracker.skip((long) Math.ceil((earliest - tracker.position()) / tracker.symbolLength()));
    }

    private void showSpectrum(long end) {
        if (readings.spectrumDb.isWanted()) {
            double level = history.level(end - Conditioner.BLOCK, end);
            float gain = level == 0 ? 1 : (float) (1 / level);
            spectrum.measure(end, SPECTRUM_STRETCHES, gain);
            readings.spectrumDb.supply(spectrum.decibels(gain));
        }
    }
}
