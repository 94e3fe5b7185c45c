package dev.layercast.tools.dashboard;

import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.LockState;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.status.Scope;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that the page shows at one moment. The page's scripts read it by these names. */
record Frame(
        String source,
        boolean ended,
        double seconds,
        double sampleRateHz,
        LockState lock,
        String advice,
        @Nullable SignalView signal,
        double cnDb,
        double merDb,
        double cfoHz,
        double clockPpm,
        long samplesDropped,
        int relocks,
        Shedding shedding,
        LayerView hp,
        LayerView lp,
        Scope.Snapshot scope,
        Map<String, Object> controls) {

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

    record LayerView(double marginDb, long good, long rescued, long lost, List<History.Point> history) {
        static LayerView of(LayerStatus layer, History history) {
            return new LayerView(
                    layer.marginDb(), History.good(layer), layer.rescued(), layer.errored(), history.points());
        }
    }
}
