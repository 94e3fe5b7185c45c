package dev.layercast.tools.dashboard;

import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.measure.ChannelReadings;
import dev.layercast.receiver.measure.Doppler;
import dev.layercast.receiver.measure.SymbolView;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.status.MeasuredInterval;
import dev.layercast.receiver.status.Status;
import dev.layercast.tools.dashboard.Stretch.Rates;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The signal at one time of the recording: the present, or one that has passed. The page's scripts read it by these
 * names. Without the signal there is only a spectrum.
 *
 * @param cnDbByAntenna NaN for one that lacks the signal
 * @param symbolSeconds the time of {@code symbol}, which may lie before the moment in a long run
 * @param waterfall empty for the present, whose rows the page gathers itself
 */
@SuppressWarnings("ArrayRecordComponent")
record Moment(
        double fromSeconds,
        double toSeconds,
        LockState lock,
        @Nullable SignalView signal,
        double cnDb,
        List<Double> cnDbByAntenna,
        double merDb,
        double cfoHz,
        double clockPpm,
        @Nullable Doppler doppler,
        LayerMoment hp,
        LayerMoment lp,
        float[] spectrumDb,
        SymbolView symbol,
        double symbolSeconds,
        List<int[]> waterfall) {

    /** {@code magnitudes} are the ideal levels of I and of Q. */
    record SignalView(String standard, String parameters, boolean layered, int carriers, List<Float> magnitudes) {
        static SignalView of(Signal signal) {
            Constellation points = BitPlacement.constellationOf(signal);
            String standard = signal.standard().title();
            return new SignalView(
                    standard,
                    signal.toString().substring(standard.length()).strip(),
                    signal.layers().size() > 1,
                    signal.fft().carriers(),
                    IntStream.range(0, points.magnitudes())
                            .mapToObj(points::magnitude)
                            .toList());
        }
    }

    record LayerMoment(double marginDb, Rates rates) {}

    static Moment present(Status status, double seconds, Stretch lately, Plots plots) {
        boolean hasSignal = status.lock().compareTo(LockState.NO_TPS) >= 0;
        SymbolView symbol = hasSignal ? plots.symbol(seconds, seconds) : SymbolView.EMPTY;
        return new Moment(
                seconds,
                seconds,
                status.lock(),
                status.signal().map(SignalView::of).orElse(null),
                status.cnDb(),
                status.cnDbByAntenna(),
                status.merDb(),
                hasSignal ? status.cfoHz() : Double.NaN,
                hasSignal ? status.clockPpm() : Double.NaN,
                hasSignal ? lately.measured().sums().doppler() : null,
                new LayerMoment(status.layer(Layer.HP).marginDb(), lately.rates(Layer.HP)),
                new LayerMoment(status.layer(Layer.LP).marginDb(), lately.rates(Layer.LP)),
                plots.spectrumDb(seconds),
                symbol,
                plots.secondsOf(symbol),
                List.of());
    }

    static Moment past(History.State state, Stretch run, Plots plots) {
        Stretch own = state.own();
        MeasuredInterval measured = own.measured();
        ChannelReadings.Lock lock = own.lock();
        double middle = own.middleSeconds();
        SymbolView symbol = own.hasSignal() ? plots.symbol(own.fromSeconds(), own.toSeconds()) : SymbolView.EMPTY;
        return new Moment(
                own.fromSeconds(),
                own.toSeconds(),
                measured.lock(),
                lock == null ? null : SignalView.of(lock.signal()),
                measured.cnDb(),
                measured.cnDbByAntenna(),
                measured.merDb(),
                measured.cfoHz(),
                measured.clockPpm(),
                own.hasSignal() ? measured.sums().doppler() : null,
                new LayerMoment(own.marginDb(Layer.HP), state.withBlock().rates(Layer.HP)),
                new LayerMoment(own.marginDb(Layer.LP), state.withBlock().rates(Layer.LP)),
                plots.spectrumDb(middle),
                symbol,
                plots.secondsOf(symbol),
                plots.waterfall(middle, run.fromSeconds(), run.toSeconds()));
    }
}
