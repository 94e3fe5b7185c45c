package dev.layercast.io.soapy;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.hackrf.HackRfTuning;
import dev.layercast.io.hackrf.Model;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.radio.AntennaPort;
import dev.layercast.io.radio.Tuning;
import dev.layercast.io.radio.TuningRequest;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Tunes a device and opens its stream, by what it says that it offers. */
final class Setup {
    /** In order of preference. An RTL-SDR loses samples above the first. */
    private static final double[] USUAL_RATES_HZ = {2.4e6, 4e6, 8e6, 10e6, 20e6};

    /** A rate leaves this much room around the signal, for the edges of the device's filters. */
    private static final double RATE_MARGIN = 1.25;

    /** The HackRF's module queues buffers of this many samples, and libhackrf four more. */
    private static final int HACKRF_BUFFER_SAMPLES = 1 << 17;

    private static final int HACKRF_TRANSFERS = 4;

    /** Outlasts a garbage collection. No other module says how much it queues, so this stands for theirs too. */
    private static final double QUEUE_SECONDS = 0.4;

    private static final int LEAST_HACKRF_BUFFERS = 8;
    private static final int LEAST_BLOCK_SAMPLES = 256;
    private static final int MOST_BLOCK_SAMPLES = 1 << 18;

    /** As the modules of the RTL-SDR and the Airspy, and of the HackRF, name it. */
    private static final List<String> BIAS_TEE_SETTINGS = List.of("biastee", "bias_tx");

    final Tuning tuning;
    final SampleFormat format;

    /** What a decoded sample is multiplied by to have a full scale of 1: 16 for 12 bits in 16. */
    final float scale;

    final int blockSamples;
    final int queueSamples;

    /** What the module still holds when it reports an overflow. */
    final int samplesKeptAtOverflow;

    private final Device device;
    private final AntennaPort port;
    private final Optional<String> biasTee;

    /** @throws IllegalArgumentException if the device cannot do what is asked */
    Setup(Device device, TuningRequest request, AntennaPort port) throws SoapyException {
        this.device = device;
        this.port = port;
        biasTee = BIAS_TEE_SETTINGS.stream().filter(device::hasSetting).findFirst();
        if (port.biasTee() && biasTee.isEmpty()) {
            throw refusal("it has no bias tee that Layercast knows; leave out --bias-tee");
        } else if (port.amplifier() && !isHackRf(device)) {
            throw refusal("--amp is a HackRF's; leave it out, and use the gain");
        }
        tuning = isHackRf(device) ? tuneHackRf(request) : tune(request);

        Device.Format own = device.nativeFormat();
        boolean isKnown = List.of("CS8", "CS16").contains(own.name()) && own.fullScale() > 0;
        format = !isKnown ? SampleFormat.CF32 : own.name().equals("CS8") ? SampleFormat.CS8 : SampleFormat.CS16;
        // A full scale of 2047 or 32767 is the same converter as one of 2048 or 32768.
        scale = isKnown
                ? (float) (1 << 4 * format.sampleBytes() - 1) / Integer.highestOneBit((int) own.fullScale() + 1)
                : 1;

        double wantedSamples = QUEUE_SECONDS * tuning.sampleRateHz();
        int buffers =
                isHackRf(device) ? Math.max(LEAST_HACKRF_BUFFERS, (int) (wantedSamples / HACKRF_BUFFER_SAMPLES)) : 0;
        int bestBlock = device.openStream(isKnown ? own.name() : "CF32", buffers);
        blockSamples = Math.max(LEAST_BLOCK_SAMPLES, Math.min(MOST_BLOCK_SAMPLES, bestBlock));
        samplesKeptAtOverflow = buffers * HACKRF_BUFFER_SAMPLES;
        queueSamples = buffers > 0 ? (buffers + HACKRF_TRANSFERS) * HACKRF_BUFFER_SAMPLES : (int) wantedSamples;

        if (isHackRf(device) && safeModel(device) == Model.PRO) {
            device.listenBriefly(tuning.centreHz() + 1); // See Board.forceRetune.
        }
        setFrequency(tuning.centreHz());
    }

    /** The HackRF's module switches the amplifier on by itself for a high total gain, so its stages are set singly. */
    static boolean isHackRf(Device device) {
        return device.driver().equals("hackrf");
    }

    /** An old libhackrf knows neither the Pro nor the One r9. What is safe for the first does the second no harm. */
    static Model safeModel(Device device) {
        return Stream.of("One", "Jawbreaker", "rad1o").noneMatch(device.hardware()::contains) ? Model.PRO : Model.ONE;
    }

    /** The model, where it is certain. */
    static Model model(Device device) {
        return device.hardware().contains("Pro") ? Model.PRO : Model.ONE;
    }

    void setFrequency(long centreHz) throws SoapyException {
        List<Range> offered = device.frequencies();
        if (!offered.isEmpty() && !Range.anyHolds(offered, centreHz)) {
            throw refusal("it tunes to " + Range.inWords(offered, "Hz") + ", not to " + Numbers.format(centreHz, "Hz")
                    + "; correct the frequency");
        }
        device.setFrequency(centreHz);
    }

    /** A HackRF's module applies the amplifier only while it streams, and its firmware forgets the bias tee. */
    void start() throws SoapyException {
        if (biasTee.isPresent()) {
            device.set(biasTee.get(), port.biasTee());
        }
        device.start();
        if (isHackRf(device)) {
            device.setGain("AMP", port.amplifier() ? 1 : 0);
        }
    }

    void stop() throws SoapyException {
        device.stop();
        if (port.biasTee()) {
            device.set(biasTee.orElseThrow(), false);
        }
    }

    IllegalArgumentException refusal(String causeAndCure) {
        return new IllegalArgumentException(device.name() + ": " + causeAndCure);
    }

    /** Its module lists whole numbers of Msps, but passes any rate on. */
    private Tuning tuneHackRf(TuningRequest request) throws SoapyException {
        Tuning planned = HackRfTuning.plan(request);
        device.setRate(planned.sampleRateHz());
        device.setFilter(planned.filterHz());
        return safeModel(device).applied(planned);
    }

    private Tuning tune(TuningRequest request) throws SoapyException {
        List<Range> rates = device.rates();
        double wantedHz = request.sampleRateHz().orElseGet(() -> usualRate(rates, request));
        if (!rates.isEmpty() && !Range.anyHolds(rates, wantedHz)) {
            throw refusal("it runs at " + Range.inWords(rates, "sps") + ", not at " + Numbers.format(wantedHz, "sps")
                    + "; give one of those rates, or none");
        }
        double inForceHz = device.setRate(wantedHz);
        double rateHz = inForceHz > 0 ? inForceHz : wantedHz;
        double neededHz = Math.min(rateHz, RATE_MARGIN * request.spanAt(rateHz));
        OptionalDouble filter = device.filters().stream()
                .mapToDouble(range -> range.nearest(neededHz))
                .filter(hz -> hz >= neededHz)
                .min();
        double filterHz = filter.isPresent() ? device.setFilter(filter.getAsDouble()) : 0;
        double offsetHz = request.offsetAt(rateHz);
        return new Tuning(Math.round(request.frequencyHz() - offsetHz), rateHz, offsetHz, (int) filterHz);
    }

    /** The lowest usual rate that holds the signal, or else the lowest of the device's own, or else a high one. */
    private static double usualRate(List<Range> rates, TuningRequest request) {
        double neededHz = RATE_MARGIN * request.widestSpanHz();
        double[] usual = DoubleStream.of(USUAL_RATES_HZ)
                .filter(hz -> rates.isEmpty() || Range.anyHolds(rates, hz))
                .toArray();
        DoubleStream own =
                rates.stream().mapToDouble(range -> range.nearest(neededHz)).sorted();
        return DoubleStream.concat(DoubleStream.of(usual), own)
                .filter(hz -> hz >= neededHz)
                .findFirst()
                .orElseGet(() -> {
                    double highestHz =
                            rates.stream().mapToDouble(Range::most).max().orElse(neededHz);
                    boolean hasUsualNearTop = usual.length > 0 && 2 * usual[usual.length - 1] > highestHz;
                    return hasUsualNearTop ? usual[usual.length - 1] : highestHz;
                });
    }
}
