package dev.layercast.receiver.channel;

import static dev.layercast.receiver.channel.ChannelSettings.require;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.channel.Blockage;
import dev.layercast.dsp.channel.Echo;
import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.dsp.channel.Multipath;
import dev.layercast.dsp.filter.Interpolator;
import dev.layercast.io.SampleSource;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A stream after echoes, clock error, frequency offset, blockage and white noise, in that order. It is not delayed and
 * lasts as long as its input. It reports the input's sample rate, as a receiver with a wrong clock would.
 */
public final class SimulatedChannel implements SampleSource {
    /** This share of the sampled band passes unharmed, so that an oversampled signal may lie off its centre. */
    private static final double LEAST_PASSBAND = 0.8;

    /** Beyond any radio; echoes would need filters of a great length. */
    private static final double HIGHEST_RATE_HZ = 1e10;

    private final double rateHz;
    private final SampleSource signal;
    private final @Nullable Blockage blockage;
    private final @Nullable Multipath multipath;
    private final GaussianNoise noise;
    private final double signalPower;
    private final double occupiedHz;
    private final ChannelSettings built;
    private volatile ChannelSettings wanted;
    private ChannelSettings applied;

    /**
     * @param signalPower the mean power of {@code in}, to which the C/N refers
     * @param occupiedHz the signal's bandwidth, inside which the noise counts towards the C/N
     * @param guardSeconds the signal's guard interval, which sets the delay of {@link ChannelProfile#SFN}
     */
    public SimulatedChannel(
            SampleSource in, ChannelSettings settings, double signalPower, double occupiedHz, double guardSeconds) {
        rateHz = in.sampleRateHz();
        require(signalPower >= 0 && Double.isFinite(signalPower), "the signal power must be finite", signalPower);
        require(
                occupiedHz > 0 && rateHz >= occupiedHz && rateHz <= HIGHEST_RATE_HZ,
                "the sample rate must lie between the signal's width of " + Math.round(occupiedHz) + " Hz and 10 GHz",
                rateHz);
        require(
                Math.abs(settings.cfoHz()) <= rateHz / 2,
                "the frequency offset must be within half the sample rate",
                settings.cfoHz());

        // Each has its own generator, so that the fading is the same at every C/N.
        var random = new SplittableRandom(settings.seed());
        SplittableRandom fadingRandom = random.split();
        SplittableRandom blockageRandom = random.split();
        double passbandHz = Math.max(occupiedHz, LEAST_PASSBAND * rateHz);
        List<Echo> echoes = Profiles.echoes(settings.profile(), settings.dopplerHz(), guardSeconds, fadingRandom);
        multipath = echoes.isEmpty() ? null : new Multipath(echoes, rateHz, passbandHz);
        signal = mistuned(multipath == null ? in : new Faded(in, multipath), settings, passbandHz);
        blockage = settings.profile() == ChannelProfile.SATELLITE ? new Blockage(rateHz, blockageRandom) : null;
        this.signalPower = signalPower;
        this.occupiedHz = occupiedHz;
        noise = new GaussianNoise(noisePower(settings), random);
        built = settings;
        wanted = settings;
        applied = settings;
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
        wanted = new ChannelSettings(cnDb, built.profile(), dopplerHz, built.cfoHz(), built.ppm(), built.seed());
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
        int count = signal.read(iq);
        if (blockage != null) {
            blockage.apply(iq, count);
        }
        if (Double.isFinite(applied.cnDb())) {
            noise.addTo(iq, count);
        }
        return count;
    }

    @Override
    public long samplesLostBeforeRead() {
        return signal.samplesLostBeforeRead();
    }

    @Override
    public boolean isLive() {
        return signal.isLive();
    }

    @Override
    public void close() throws IOException {
        signal.close();
    }

    private double noisePower(ChannelSettings settings) {
        return signalPower * StrictMath.pow(10, -settings.cnDb() / 10) * rateHz / occupiedHz;
    }

    private static SampleSource mistuned(SampleSource in, ChannelSettings settings, double passbandHz) {
        if (settings.ppm() == 0 && settings.cfoHz() == 0) {
            return in;
        }
        double clockHz = in.sampleRateHz() * (1 + settings.ppm() * 1e-6);
        var interpolator = new Interpolator(in.sampleRateHz(), clockHz, passbandHz, Kernel.best());
        return new Retuned(in, clockHz, settings.cfoHz(), interpolator);
    }
}
