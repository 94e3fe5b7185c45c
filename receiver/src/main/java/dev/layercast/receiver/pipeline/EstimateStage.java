package dev.layercast.receiver.pipeline;

import static dev.layercast.receiver.ofdm.CarrierMap.PILOT_PHASES;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.UnsupportedSignalException;
import dev.layercast.receiver.decode.Block;
import dev.layercast.receiver.decode.Controls;
import dev.layercast.receiver.decode.Reception;
import dev.layercast.receiver.estimate.PilotEstimator;
import dev.layercast.receiver.estimate.Row;
import dev.layercast.receiver.frontend.OfdmSymbol;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ring.Halt;
import dev.layercast.receiver.ring.Ring;
import dev.layercast.receiver.tps.TpsLock;
import dev.layercast.receiver.tps.TpsReader;
import org.jspecify.annotations.Nullable;

/** Estimates the channel of each symbol, reads the TPS and, once that has named the signal, feeds its reception. */
final class EstimateStage {
    private static final int GAUGE_SYMBOLS = 32;
    /** With no sound frame for this long, the parameters count as unknown. */
    private static final int STALE_TPS_SYMBOLS = 16 * SYMBOLS_PER_FRAME;

    private final Ring<OfdmSymbol>.Reader symbols;
    private final Ring<Block> blocks;
    private final ReceiverSettings settings;
    private final Controls controls;
    private final Kernel kernel;
    private final Halt halt;
    private final Gauges gauges;
    private @Nullable Run run;

    EstimateStage(
            Ring<OfdmSymbol>.Reader symbols,
            Ring<Block> blocks,
            ReceiverSettings settings,
            Controls controls,
            Kernel kernel,
            Halt halt,
            Gauges gauges) {
        this.symbols = symbols;
        this.blocks = blocks;
        this.settings = settings;
        this.controls = controls;
        this.kernel = kernel;
        this.halt = halt;
        this.gauges = gauges;
    }

    /** Runs to the end of the stream. */
    void run() throws UnsupportedSignalException {
        for (long number = 0; symbols.get(number).kind != OfdmSymbol.Kind.END_OF_STREAM; number++) {
            take(symbols.get(number));
            symbols.release(number);
        }
        blocks.claim().kind = Block.Kind.END_OF_STREAM;
        blocks.publish();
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

    private static void requireInDvbT(boolean has, String option, Object choice, String choices)
            throws UnsupportedSignalException {
        if (!has) {
            throw new UnsupportedSignalException(
                    "the " + option + " " + choice + " is for DVB-SH only, and this signal is DVB-T; use " + choices);
        }
    }

    /** One run of symbols. */
    private final class Run {
        private final Mode mode;
        private final PilotEstimator estimator;
        private final TpsReader tps;
        /** The symbol that the TPS reader counts as 0. */
        private final long tpsOrigin;

        private long next;
        private double seconds;
        private @Nullable TpsLock coming;
        private @Nullable Reception reception;

        Run(Mode mode, OfdmSymbol first) throws UnsupportedSignalException {
            this.mode = mode;
            estimator = new PilotEstimator(mode, first, kernel);
            tps = new TpsReader(mode.bandwidth(), mode.fft(), mode.guard());
            next = first.number;
            tpsOrigin = next - Math.floorMod(next, PILOT_PHASES);
            for (long symbol = tpsOrigin; symbol < next; symbol++) {
                tps.accept(0);
            }
        }

        void add(OfdmSymbol symbol) throws UnsupportedSignalException {
            seconds = symbol.seconds;
            estimator.add(symbol, controls.estimator == Estimator.LS);
            if (next < estimator.end() - PilotEstimator.DELAY_SYMBOLS) {
                step();
            }
        }

        void end() throws UnsupportedSignalException {
            while (next < estimator.end()) {
                step();
            }
            endReception();
        }

        private void step() throws UnsupportedSignalException {
            Row row = estimator.estimate(next);
            if (reception != null) {
                reception.add(row);
            }
            if (tps.accept(estimator.tps(row))) {
                coming = tps.lock();
            }
            if (row.precision > 0 && next % GAUGE_SYMBOLS == 0) {
                gauges.cnDb = estimator.cnDb();
                gauges.merDb = estimator.merDb();
                gauges.hasTps = reception != null && tps.symbolsSinceGoodFrame() < STALE_TPS_SYMBOLS;
                gauges.sketch(mode, estimator, row, next);
            }
            next++;
            if (coming != null && next >= tpsOrigin + coming.validFrom()) {
                begin(coming);
                coming = null;
            }
        }

        /** Starts to receive, from as far back as the parameters apply and the symbols are held. */
        private void begin(TpsLock lock) throws UnsupportedSignalException {
            endReception();
            Signal signal = lock.signal();
            if (settings.standard().orElse(signal.standard()) != signal.standard()) {
                gauges.unwanted = signal;
                return;
            }
            if (signal.standard() == Standard.DVB_T) {
                Decoder decoder = settings.decoder();
                Estimator chosen = settings.estimator();
                boolean hasDecoder = decoder != Decoder.SEQUENTIAL_SOFT && decoder != Decoder.TURBO_BICM;
                requireInDvbT(hasDecoder, "decoder", decoder, "auto, basic or sequential");
                boolean hasEstimator = chosen != Estimator.VBEM && chosen != Estimator.IMPROVED_VBEM;
                requireInDvbT(hasEstimator, "estimator", chosen, "auto, ls or wiener");
            }
            long first = Math.max(estimator.oldest(), tpsOrigin + lock.validFrom());
            var started = new Reception(signal, first - tpsOrigin - lock.frameStart(), controls, kernel, blocks, halt);
            reception = started;
            gauges.locked(signal, seconds);
            for (long symbol = first; symbol < next; symbol++) {
                started.add(estimator.estimate(symbol));
            }
        }

        private void endReception() {
            if (reception != null) {
                reception.end();
            }
            reception = null;
            gauges.hasTps = false;
        }
    }
}
