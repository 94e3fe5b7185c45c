package dev.layercast.receiver.frontend;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.measure.FrontEndReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.Quantity;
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

    /** How long the symbols are counted without a signal: longer than the long interleaver can bridge, at 5 MHz or less. */
    private static final double COAST_SECONDS = 15;

    /** In turns a symbol: two trackers this close in frequency follow the same thing. */
    private static final double SAME_CARRIER = 0.2;

    private static final double SHOWN_BIN_HZ = 15e3;
    private static final int SHOWN_PERIODOGRAMS = 16;

    private final SourceHistory history;
    private final Search search;
    private final Spectrum shownSpectrum;
    private final Ring<OfdmSymbol> symbols;
    private final FrontEndReadings readings;
    private final Meter meter;
    private final double offsetHz;

    /** What to add to a tracker's count of symbols to get the run's. */
    private long renumbering;

    private boolean streamEnded;
    private boolean inRun;
    private boolean newTracker;

    /** Where the signal was last sure, or the start of the stream. */
    private long lostAt;

    private long lastAttempt;
    private long nextAttempt;

    /** Where a search last found a signal. A rewind must not lead to the same find for ever. */
    private long lastFind;

    public FrontEnd(SampleFeed feed, ReceiverSettings settings, Measurements measurements, Ring<OfdmSymbol> symbols) {
        readings = measurements.frontEnd;
        meter = measurements.newMeter();
        history = new SourceHistory(feed, measurements);
        search = new Search(history, settings, measurements);
        shownSpectrum = new Spectrum(history, SHOWN_BIN_HZ);
        this.symbols = symbols;
        offsetHz = settings.offsetHz();
    }

    /** Runs to the end of the stream. */
    public void run() throws UnsupportedSignalException {
        search.requireRoom();
        restartSearch(0);
        for (Tracker tracker = find(); tracker != null; ) {
            Tracker next = follow(tracker);
            if (streamEnded) {
                break;
            }
            inRun = false;
            publishMark(OfdmSymbol.Kind.END_OF_RUN, 0);
            tracker = next != null ? next : find();
        }
        publishMark(OfdmSymbol.Kind.END_OF_STREAM, history.end());
    }

    private @Nullable Tracker find() {
        readings.mode = null;
        for (boolean more = true; more; ) {
            more = history.reaches(nextAttempt);
            long end = Math.min(nextAttempt, history.end());
            long resumed = history.nextHeld(end - 1);
            boolean inGap = resumed >= end;
            end = inGap ? history.lastHeld(end) : end;
            Tracker tracker = end > lastAttempt ? attempt(end, inGap || !more) : null;
            if (tracker != null) {
                rewind(tracker, end);
                return tracker;
            }
            if (inGap && more) {
                lostAt = resumed;
                nextAttempt = resumed + (long) (FIRST_PAUSE_SECONDS * history.rateHz());
            }
            publishMark(OfdmSymbol.Kind.END_OF_RUN, end);
        }
        return null;
    }

    /** Gives out one run. Returns the tracker of the signal that took its place, if one did. */
    private @Nullable Tracker follow(Tracker first) {
        Tracker tracker = first;
        renumbering = 0;
        newTracker = true;
        double slowness = Math.max(
                1, Bandwidth.MHZ_5.sampleRateHz() / tracker.mode().bandwidth().sampleRateHz());
        double coast = Math.min(COAST_SECONDS * slowness, SourceHistory.LONGEST_GAP_SECONDS / 2) * history.rateHz();
        while (tracker.awaitSymbol()) {
            emit(tracker);
            long now = (long) tracker.position();
            if (!tracker.isInGap() && !tracker.lock().isLost()) {
                noteProgress(tracker, now);
                continue;
            }
            if (tracker.lock().isGone()) {
                readings.mode = null;
            }
            if (now - lostAt > coast) {
                return null;
            }
            if (tracker.isInGap()) {
                nextAttempt = now + (long) (FIRST_PAUSE_SECONDS * history.rateHz());
                continue;
            }
            // A narrow signal's tracker may have read on by more than the history holds.
            Tracker found =
                    now >= nextAttempt ? attempt(Math.max(now, history.end() - history.span() / 4), false) : null;
            if (found != null) {
                if (!inRun || !alignWith(tracker, found)) {
                    rewind(found, now);
                    return found;
                }
                double turnsApart = (found.frequencyHz() - tracker.frequencyHz())
                        * tracker.mode().symbolSeconds();
                if (tracker.lock().isGone() || Math.abs(turnsApart) > SAME_CARRIER) {
                    renumbering += tracker.number() - found.number();
                    tracker = found;
                    newTracker = true;
                } else {
                    tracker.lock().acceptPresentLevel();
                }
            }
        }
        streamEnded = !history.reaches(Long.MAX_VALUE);
        return null;
    }

    private void emit(Tracker tracker) {
        OfdmSymbol symbol = symbols.claim();
        double position = tracker.position();
        symbol.kind = OfdmSymbol.Kind.SYMBOL;
        symbol.mode = tracker.mode();
        symbol.number = tracker.number() + renumbering;
        symbol.seconds = history.secondsAt(position);
        symbol.settledSeconds = settle(position - tracker.symbolLength());
        tracker.next(symbol);
        // Noise passes for the signal now and then, so a run starts only at a symbol that is sure.
        if (!inRun && !tracker.lock().isSteady()) {
            symbol.kind = OfdmSymbol.Kind.END_OF_RUN;
        } else if (newTracker) {
            symbol.model.copyFrom(tracker.model());
            symbol.update = OfdmSymbol.ModelUpdate.RESTARTED;
            newTracker = false;
            inRun = true;
        }
        if (inRun && symbol.isTracked) {
            tracker.measure(offsetHz, meter);
            meter.commit(symbol.seconds, symbol.seconds + tracker.mode().symbolSeconds());
        }
        symbols.publish();
    }

    private void publishMark(OfdmSymbol.Kind kind, long position) {
        OfdmSymbol mark = symbols.claim();
        mark.kind = kind;
        mark.seconds = history.secondsAt(position);
        mark.settledSeconds = settle(position);
        symbols.publish();
    }

    /** The time before which nothing more is measured, once the stream has been seen up to a position. */
    private double settle(double position) {
        return meter.settle(history.secondsAt(Math.max(Math.min(position, lostAt), position - search.longestSpan())));
    }

    private void noteProgress(Tracker tracker, long now) {
        if (tracker.lock().isSteady()) {
            restartSearch(now);
            readings.lastMode = tracker.mode();
            readings.mode = tracker.mode();
            readings.cfoHz = tracker.frequencyHz() - offsetHz;
            readings.clockPpm = 1e6 * tracker.clockError();
            history.conditioner().protectCarriers(tracker.mode(), tracker.frequencyHz());
        }
        showSpectrum();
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

    private void restartSearch(long from) {
        lostAt = from;
        lastAttempt = from;
        nextAttempt = from + (long) (FIRST_PAUSE_SECONDS * history.rateHz());
    }

    private @Nullable Tracker attempt(long end, boolean isLast) {
        double searchSeconds = (end - lostAt) / history.rateHz();
        double pause = Math.max(FIRST_PAUSE_SECONDS, Math.min(LONGEST_PAUSE_SECONDS, searchSeconds));
        nextAttempt = end + (long) (pause * history.rateHz());
        readings.hadPower |= readings.hasPower;
        showSpectrum();
        Tracker found =
                end - lostAt > Search.LEAST_SAMPLES && end > lastFind ? search.find(end, searchSeconds, isLast) : null;
        lastFind = found == null ? lastFind : end;
        if (found == null && !inRun && Double.isFinite(search.interfererHz())) {
            double seconds = (end - lastAttempt) / history.rateHz();
            meter.add(Quantity.INTERFERER_SECONDS, seconds);
            meter.add(Quantity.INTERFERER_HZ, seconds * (search.interfererHz() - offsetHz));
            meter.commit(history.secondsAt(lastAttempt), history.secondsAt(end));
        }
        lastAttempt = end;
        return found;
    }

    /** Moves a new tracker back to the first whole symbol that has not been given out and is still held. */
    private void rewind(Tracker tracker, long end) {
        // It may begin before the signal does, so its time to coast counts from here, however long the search was.
        lostAt = Math.max(lostAt, end - (long) tracker.rewindLength());
        tracker.skip((long) Math.ceil((lostAt - tracker.position()) / tracker.symbolLength()));
    }

    private void showSpectrum() {
        if (readings.spectrumDb.isWanted()) {
            double level = history.level(history.end() - SampleHistory.BLOCK, history.end());
            shownSpectrum.measure(history.end(), SHOWN_PERIODOGRAMS, level == 0 ? 1 : (float) (1 / level));
            readings.spectrumDb.supply(shownSpectrum.decibels());
        }
    }
}
