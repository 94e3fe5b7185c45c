package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.powerRatio;
import static dev.layercast.receiver.channel.ChannelSettings.require;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.channel.Blockage;
import dev.layercast.dsp.channel.Drift;
import dev.layercast.dsp.channel.Echo;
import dev.layercast.dsp.channel.FmCarrier;
import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.dsp.channel.LevelStep;
import dev.layercast.dsp.channel.Multipath;
import dev.layercast.dsp.channel.NoiseBursts;
import dev.layercast.dsp.channel.PhaseNoise;
import dev.layercast.dsp.channel.RappAmplifier;
import dev.layercast.dsp.channel.SampleEffect;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A stream after an amplifier, echoes, resampling and clock error, frequency offset and drift, phase noise, blockage and
 * fades, white noise, bursts and carriers, in that order. It is not delayed and lasts as long as its input. Its sample
 * rate leaves out the clock error, as a receiver with a wrong clock would report it.
 */
public final class SimulatedChannel implements SampleSource {
    /** This share of the sampled band passes unharmed, so that an oversampled signal may lie off its centre. */
    private static final double LEAST_PASSBAND = 0.8;

    /**
     * Third-order products span three bandwidths, and below two samples a hertz they fold back into the signal. This
     * leaves room for most of the fifth order too.
     */
    private static final double LEAST_AMPLIFIER_OVERSAMPLING = 2.4;

    private final double rateHz;
    private final SampleSource out;
    private final @Nullable Multipath multipath;
    private final GaussianNoise noise;
    private final ChannelInput input;
    private final ChannelSettings built;
    private final List<SimulatedChannel> otherAntennas = new ArrayList<>();
    private volatile ChannelSettings wanted;
    private ChannelSettings applied;

    /** For a signal at the centre of samples that have been through no channel before; see {@link ChannelInput}. */
    public SimulatedChannel(
            SampleSource in, ChannelSettings settings, double signalPower, double occupiedHz, double guardSeconds) {
        this(in, settings, new ChannelInput(signalPower, occupiedHz, 0, guardSeconds, 0));
    }

    public SimulatedChannel(SampleSource in, ChannelSettings settings, ChannelInput input) {
        input.requireFits(settings, in.sampleRateHz());
        this.input = input;
        built = settings;
        wanted = settings;
        applied = settings;
        rateHz = settings.outRateHz(in.sampleRateHz());

        SampleSource sent = amplified(in);
        List<Echo> echoes = Profiles.echoes(settings, input.guardSeconds(), RandomStreams.fading(settings.seed()));
        multipath =
                echoes.isEmpty() ? null : new Multipath(echoes, sent.sampleRateHz(), passbandHz(sent.sampleRateHz()));
        SampleSource received = mistuned(multipath == null ? sent : new Faded(sent, multipath));
        noise = new GaussianNoise(noisePower(settings), RandomStreams.noise(settings.seed() + input.fingerprint()));
        out = new EffectChain(received, effects(received.sampleRateHz()));
    }

    /** A channel for each copy of one signal, with independent fading and noise. Adjusting the first adjusts all. */
    public static List<SimulatedChannel> forAntennas(
            List<SampleSource> copies, ChannelSettings settings, ChannelInput input) {
        var all = new ArrayList<SimulatedChannel>();
        for (SampleSource copy : copies) {
            all.add(new SimulatedChannel(copy, settings.forAntenna(all.size()), input));
        }
        all.get(0).otherAntennas.addAll(all.subList(1, all.size()));
        return List.copyOf(all);
    }

    /** The settings as last adjusted. Any thread may ask. */
    public ChannelSettings settings() {
        return wanted;
    }

    /** The most that {@link #adjust} takes: the shift that the channel was built with, or 0 if it does not fade. */
    public double largestDopplerHz() {
        return multipath == null ? 0 : built.dopplerHz();
    }

    /** Changes the noise and the speed of the fading from the next read on. Any thread may call it. */
    public void adjust(double cnDb, double dopplerHz) {
        require(
                dopplerHz <= built.dopplerHz(),
                "the Doppler shift must be at most " + built.dopplerHz() + " Hz",
                dopplerHz);
        wanted = built.withCnDb(cnDb).withDopplerHz(dopplerHz);
        otherAntennas.forEach(other -> other.adjust(cnDb, dopplerHz));
    }

    @Override
    public double sampleRateHz() {
        return rateHz;
    }

    @Override
    public int read(float[] iq) throws IOException {
        if (applied != wanted) {
            applied = wanted;
            noise.setPower(noisePower(applied));
            if (multipath != null && built.dopplerHz() > 0) {
                multipath.setPace(applied.dopplerHz() / built.dopplerHz());
            }
        }
        return out.read(iq);
    }

    @Override
    public long samplesLostBeforeRead() {
        return out.samplesLostBeforeRead();
    }

    @Override
    public boolean isLive() {
        return out.isLive();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** The white noise's power in the whole sampled band, at the C/N as last adjusted. */
    public double noisePower() {
        return noisePower(wanted);
    }

    /** The mean power of the input. */
    public double signalPower() {
        return input.meanPower();
    }

    private double noisePower(ChannelSettings settings) {
        return power(-settings.cnDb()) * rateHz / input.occupiedHz();
    }

    private double power(double dbOverSignal) {
        return input.meanPower() * powerRatio(dbOverSignal);
    }

    /** It may come at twice the rate. Its shoulders are then kept as far as the output's rate holds them. */
    private SampleSource amplified(SampleSource in) {
        Double backoffDb = built.impairments().backoffDb();
        if (backoffDb == null) {
            return in;
        }
        double inRateHz = in.sampleRateHz();
        SampleSource oversampled = inRateHz >= LEAST_AMPLIFIER_OVERSAMPLING * input.spanHz()
                ? in
                : resampled(in, 2 * inRateHz, 0, passbandHz(inRateHz));
        return new EffectChain(oversampled, List.of(new RappAmplifier(input.meanPower(), powerRatio(backoffDb))));
    }

    private SampleSource mistuned(SampleSource faded) {
        double clockHz = rateHz * (1 + built.ppm() * 1e-6);
        return clockHz == faded.sampleRateHz() && built.cfoHz() == 0
                ? faded
                : resampled(faded, clockHz, built.cfoHz(), passbandHz(Math.min(rateHz, faded.sampleRateHz())));
    }

    private static SampleSource resampled(SampleSource in, double toHz, double shiftHz, double passbandHz) {
        return new Retuned(in, toHz, shiftHz, new Interpolator(in.sampleRateHz(), toHz, passbandHz, Kernel.best()));
    }

    /** A change of rate may bring a signal that lies off centre near the edge, so there its offset counts. */
    private double passbandHz(double narrowestRateHz) {
        return Math.max(
                built.impairments().resampleHz() == null ? input.occupiedHz() : input.spanHz(),
                LEAST_PASSBAND * narrowestRateHz);
    }

    /** All that follows the frequency offset. Times are true ones, whatever the clock's error. */
    private List<SampleEffect> effects(double clockHz) {
        Impairments more = built.impairments();
        SplittableRandom random = RandomStreams.disturbances(built.seed() + input.fingerprint());
        SplittableRandom phaseRandom = random.split();
        SplittableRandom burstRandom = random.split();
        SplittableRandom carrierRandom = random.split();
        var effects = new ArrayList<SampleEffect>();
        if (more.driftHzPerSecond() != 0) {
            effects.add(new Drift(more.driftHzPerSecond(), clockHz));
        }
        if (more.linewidthHz() != 0) {
            effects.add(new PhaseNoise(more.linewidthHz(), clockHz, phaseRandom));
        }
        if (built.profile() == ChannelProfile.SATELLITE) {
            effects.add(new Blockage(rateHz, RandomStreams.blockage(built.seed())));
        }
        for (Fade fade : more.fades()) {
            effects.add(new LevelStep(fade.fromSeconds(), fade.toSeconds(), powerRatio(fade.gainDb()), clockHz));
        }
        effects.add(this::addNoise);
        for (Bursts bursts : more.bursts()) {
            effects.add(new NoiseBursts(
                    bursts.lengthUs() / 1e6,
                    bursts.periodMs() / 1e3,
                    power(bursts.levelDb()),
                    clockHz,
                    burstRandom.split()));
        }
        for (Carrier carrier : more.carriers()) {
            effects.add(new FmCarrier(
                    carrier.offsetHz(), power(carrier.levelDb()), carrier.deviationHz(), clockHz, carrierRandom));
        }
        return effects;
    }

    private void addNoise(float[] iq, int count) {
        if (Double.isFinite(applied.cnDb())) {
            noise.addTo(iq, count);
        }
    }
}
