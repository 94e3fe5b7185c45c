package dev.layercast.receiver.estimate;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.rows.RowSink;
import dev.layercast.receiver.standards.Threshold;
import dev.layercast.receiver.tps.TpsLock;
import dev.layercast.receiver.tps.TpsReader;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the channel of each symbol, reads the TPS and, once that has named the signal, gives out rows. */
public final class EstimateStage {
    private static final int READING_SYMBOLS = 32;

    /** With no sound frame for this long, the parameters count as unknown. */
    private static final int STALE_TPS_SYMBOLS = 16 * SYMBOLS_PER_FRAME;

    private final Ring<OfdmSymbol>.Reader symbols;
    private final RowSink rows;
    private final ReceiverSettings settings;
    private final Controls controls;
    private final Kernel kernel;
    private final ChannelReadings readings;
    private @Nullable Run run;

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
    }

    /** Runs to the end of the stream. */
    public void run() throws UnsupportedSignalException {
        for (long number = 0; symbols.get(number).kind != OfdmSymbol.Kind.END_OF_STREAM; number++) {
            take(symbols.get(number));
            symbols.release(number);
        }
        rows.close();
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

        void end() throws UnsupportedSignalException {
            while (estimator.next() < estimator.end()) {
                step();
            }
            endReception();
        }

        private void step() throws UnsupportedSignalException {
            long symbol = estimator.next();
            estimator.advance(row);
            if (receiving) {
                give(symbol);
            }
            if (tps.accept(estimator.tps(row))) {
                coming = tps.lock();
            }
            if (row.hasSignal() && symbol % READING_SYMBOLS == 0) {
                readings.cnDb = estimator.cnDb();
                readings.merDb = estimator.merDb();
                readings.hasTps = receiving && tps.symbolsSinceGoodFrame() < STALE_TPS_SYMBOLS;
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
            Map<Layer, Double> neededCnDb = new EnumMap<>(Layer.class);
            signal.layers().forEach(layer -> neededCnDb.put(layer, Threshold.cnDb(signal, layer)));
            readings.locked(signal, neededCnDb, seconds);
            for (long symbol = first; symbol < estimator.next(); symbol++) {
                estimator.replay(symbol, row);
                give(symbol);
            }
        }

        private void give(long symbol) {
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
