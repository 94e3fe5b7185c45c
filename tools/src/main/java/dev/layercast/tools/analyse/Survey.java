package dev.layercast.tools.analyse;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.MergedGaps;
import dev.layercast.receiver.Decoder;
import dev.layercast.receiver.Estimator;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.measure.Sums;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.standards.Codings;
import dev.layercast.receiver.status.MeasuredInterval;
import dev.layercast.receiver.status.Status;
import dev.layercast.receiver.study.BandPower;
import dev.layercast.tools.endpoints.SampleInput;
import dev.layercast.tools.rx.Excerpt;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What one reception of a recording, as it is, has found. A folder stores it under these names.
 *
 * @param originSeconds where a receiver must start
 * @param cnDb its own C/N, over the time that has the signal
 * @param signalPowerPerHz the signal's mean power in that time, without its noise, over its occupied bandwidth
 * @param layers HP, and LP if there is one
 */
record Survey(
        String signal,
        Standard standard,
        double originSeconds,
        double cnDb,
        double signalPowerPerHz,
        List<Packets> layers)
        implements Serializable {
    /**
     * The packets of a layer that are due.
     *
     * @param leeway by how many that may differ with the symbol at which the receiver happens to lock
     */
    record Packets(long expected, long leeway) implements Serializable {}

    /** A recording that was read, and held no signal. */
    static final class NoSignalException extends IOException {
        private static final long serialVersionUID = 1;

        NoSignalException(String message) {
            super(message);
        }
    }

    static Survey of(RecordingFile file, Excerpt wanted, int threads) throws IOException {
        ReceiverSettings settings = file.settings()
                .withDecoder(Decoder.BASIC)
                .withEstimator(Estimator.WIENER)
                .withThreads(threads);
        Excerpt excerpt = wanted.sought(() -> file.open(note -> {}), settings);
        try (SampleInput input = file.open(note -> {})) {
            SampleSource samples = new MergedGaps(excerpt.samples(input));
            var power = new BandPower(samples, excerpt.originSeconds());
            Measurements measured = Pass.run(
                    power,
                    settings.withOffsetHz(input.offsetHz()),
                    excerpt.counted(),
                    before -> MeasuredInterval.subscribe(before, BandPower.STEP_SECONDS, power::settle));
            Status status = Status.of(measured);
            excerpt.requireReached(input.name(), measured.input.seconds());
            Sums total = measured.total();
            Signal signal = status.signal().orElse(null);
            if (signal == null || Double.isNaN(total.cnDb())) {
                throw new NoSignalException(file.path() + ": no signal found"
                        + status.advice().map(": "::concat).orElse(""));
            }
            double widthHz = signal.bandwidth().occupiedHz();
            double together = power.inBand(input.offsetHz() + total.cfoHz(), widthHz);
            double alone = together / (1 + ratio(-total.cnDb()));
            return new Survey(
                    signal.toString(),
                    signal.standard(),
                    excerpt.originSeconds(),
                    total.cnDb(),
                    alone / widthHz,
                    packets(signal, total));
        }
    }

    /** The density of the noise that brings the total C/N down to this, which is lower than its own. */
    double noisePerHz(double totalCnDb) {
        return signalPowerPerHz * (ratio(-totalCnDb) - ratio(-cnDb));
    }

    String words() {
        return String.format(Locale.ROOT, "%s, C/N %.1f dB", signal, cnDb);
    }

    private static List<Packets> packets(Signal signal, Sums total) {
        var coding = Codings.of(signal.standard());
        var layers = new ArrayList<Packets>();
        for (Layer layer : signal.layers()) {
            double frame = CarrierMap.SYMBOLS_PER_FRAME * coding.packetsPerSymbol(signal, layer);
            layers.add(new Packets(total.expected(layer), (long) Math.ceil(frame)));
        }
        return layers;
    }

    private static double ratio(double db) {
        return StrictMath.pow(10, db / 10);
    }
}
