package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.decode.Coding;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Meter;
import dev.layercast.receiver.measure.OutageTimer;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import dev.layercast.receiver.standards.Codings;
import dev.layercast.receiver.standards.Threshold;
import dev.layercast.receiver.tps.TpsLock;
import dev.layercast.receiver.tps.TpsReader;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the channel of each symbol, reads the TPS and, once that has named the signal, gives out rows. */
public final class EstimateStage {
    /** The state of the TPS and the plots are renewed on one symbol in so many. */
    private static final int READING_SYMBOLS = 32;

    /** With no sound frame for this long, the parameters count as unknown. */
    private static final int STALE_TPS_SYMBOLS = 16 * SYMBOLS_PER_FRAME;

    private final Ring<OfdmSymbol>.Reader symbols;
    private final RowSink rows;
    private final ReceiverSettings settings;
    private final Controls controls;
    private final Kernel kernel;
    private final ChannelReadings readings;
    private final Meter meter;
    private final OutageTimer outages;
    private @Nullable Run run;
    private double reportedSeconds;

    public EstimateStage(
            Ring<OfdmSymbol>.Reader symbols,
            RowSink rows,
            ReceiverSettings settings,
            Controls controls,
            Measurements measurements) {
        this.symbols = symbols;
        this.rows = rows;
        this.settings = settings;
        this.controls = controls;
        kernel = measurements.kernel;
        readings = measurements.channel;
        meter = measurements.newMeter();
        outages = new OutageTimer(meter);
    }

    /** Runs to the end of the stream. */
    public void run() throws UnsupportedSignalException {
        for (long number = 0; ; number++) {
            OfdmSymbol symbol = symbols.get(number);
            take(symbol);
            if (symbol.kind == OfdmSymbol.Kind.END_OF_STREAM) {
                outages.passTo(symbol.seconds);
                rows.close(symbol.seconds);
                return;
            }
            settle(run == null ? symbol.settledSeconds : Math.min(symbol.settledSeconds, run.oldestToCome()));
            symbols.release(number);
        }
    }

    private void settle(double seconds) {
        if (seconds >= reportedSeconds + RowSink.PROGRESS_SECONDS) {
            reportedSeconds = seconds;
            outages.passTo(seconds);
            rows.progress(meter.settle(seconds));
        }
    }

    private void take(OfdmSymbol symbol) throws UnsupportedSignalException {
        if (symbol.kind == OfdmSymbol.Kind.SYMBOL && symbol.mode != null) {
            if (run == null) {
                run = new Run(symbol.mode, symbol);
            }
            run.add(symbol);
        } else if (run != null) {
            run.end();
            run = null;
        }
        if (run == null) {
            readings.seconds = Math.max(readings.seconds, symbol.seconds);
        }
    }

    /** One run of symbols. */
    private final class Run {
        private final Mode mode;
        private final PilotEstimator estimator;
        private final TpsReader tps;
        private final Row row;

        /** The symbol that the TPS reader counts as 0. */
        private final long tpsOrigin;

        private double seconds;
        private @Nullable TpsLock coming;
        private boolean receiving;

        /** Symbols with the signal in them since the last sound frame of TPS. */
        private long staleSymbols;

        /** The symbol that is row 0. */
        private long rowOrigin;

        Run(Mode mode, OfdmSymbol first) throws UnsupportedSignalException {
            this.mode = mode;
            estimator = new PilotEstimator(mode, first, kernel);
            tps = new TpsReader(mode.bandwidth(), mode.fft(), mode.guard());
            row = new Row(mode.carriers());
            tpsOrigin = first.number - Math.floorMod(first.number, PILOT_PHASES);
            for (long symbol = tpsOrigin; symbol < first.number; symbol++) {
                tps.accept(0);
            }
        }

        void add(OfdmSymbol symbol) throws UnsupportedSignalException {
            seconds = symbol.seconds;
            estimator.add(symbol, controls.estimator == Estimator.LS);
            if (estimator.next() < estimator.end() - PilotEstimator.DELAY_SYMBOLS) {
                step();
            }
        }

        /** The time of the oldest symbol that may yet become a row. */
        double oldestToCome() {
            return estimator.seconds(receiving ? Math.min(estimator.next(), estimator.end() - 1) : estimator.oldest());
        }

        void end() throws UnsupportedSignalException {
            while (estimator.next() < estimator.end()) {
                step();
            }
            endReception();
        }

        private void step() throws UnsupportedSignalException {
            long symbol = estimator.next();
            estimator.advance(row);
            estimator.measure(meter);
            meter.commit(row.seconds, row.seconds + mode.usefulSeconds());
            readings.seconds = row.seconds;
            if (receiving) {
                give(symbol);
            }
            if (tps.accept(estimator.tps(row))) {
                coming = tps.lock();
            }
            if (tps.cellId() != TpsReader.CELL_ID_UNKNOWN) {
                readings.cellId = tps.cellId();
            }
            staleSymbols = Math.min(staleSymbols + (row.hasSignal() ? 1 : 0), tps.symbolsSinceGoodFrame());
            if (row.hasSignal() && estimator.isTracked(symbol) && symbol % READING_SYMBOLS == 0) {
                readings.hasTps = receiving && staleSymbols < STALE_TPS_SYMBOLS;
                if (readings.view.isWanted()) {
                    readings.view.supply(SymbolViews.of(mode, estimator, row, symbol));
                }
            }
            if (coming != null && estimator.next() >= tpsOrigin + coming.validFrom()) {
                begin(coming);
                coming = null;
            }
        }

        /** Starts to receive, from as far back as the parameters apply and the symbols are held. */
        private void begin(TpsLock lock) throws UnsupportedSignalException {
            endReception();
            Signal signal = lock.signal();
            if (settings.standard().orElse(signal.standard()) != signal.standard()) {
                readings.unwanted = signal;
                return;
            }
            long first = Math.max(estimator.oldest(), tpsOrigin + lock.validFrom());
            rowOrigin = tpsOrigin + lock.frameStart();
            rows.begin(signal, first - rowOrigin);
            receiving = true;
            readings.lock = lockTo(signal);
            readings.hasTps = true;
            for (long symbol = first; symbol < estimator.next(); symbol++) {
                estimator.replay(symbol, row);
                give(symbol);
            }
        }

        private ChannelReadings.Lock lockTo(Signal signal) {
            Coding coding = Codings.of(signal.standard());
            Map<Layer, Double> neededCnDb = new EnumMap<>(Layer.class);
            double blockSymbols = 0;
            for (Layer layer : signal.layers()) {
                neededCnDb.put(layer, Threshold.cnDb(signal, layer));
                blockSymbols = Math.max(blockSymbols, coding.blockPackets() / coding.packetsPerSymbol(signal, layer));
            }
            ChannelReadings.Lock before = readings.lock;
            return new ChannelReadings.Lock(
                    signal,
                    neededCnDb,
                    blockSymbols * mode.symbolSeconds(),
                    coding.interleaverSymbols(signal) * mode.symbolSeconds(),
                    before == null ? seconds : before.firstSeconds(),
                    before == null ? 0 : before.relocks() + 1);
        }

        private void give(long symbol) {
            if (estimator.isTracked(symbol)) {
                outages.locked(row.seconds, mode.symbolSeconds());
            }
            row.number = symbol - rowOrigin;
            rows.add(row);
        }

        private void endReception() {
            if (receiving) {
                rows.end();
            }
            receiving = false;
            readings.hasTps = false;
        }
    }
}
