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
    private final @Nullable GaussianNoise noise;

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
        SampleSource faded = echoes.isEmpty() ? in : new Faded(in, new Multipath(echoes, rateHz, passbandHz));
        signal = mistuned(faded, settings, passbandHz);
        blockage = settings.profile() == ChannelProfile.SATELLITE ? new Blockage(rateHz, blockageRandom) : null;
        double noisePower = signalPower * StrictMath.pow(10, -settings.cnDb() / 10) * rateHz / occupiedHz;
        noise = noisePower > 0 ? new GaussianNoise(noisePower, random) : null;
    }

    @Override
    public double sampleRateHz() {
        return rateHz;
    }

    @Override
    public int read(float[] iq) throws IOException {
        int count = signal.read(iq);
        if (blockage != null) {
            blockage.apply(iq, count);
        }
        if (noise != null) {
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

    private static SampleSource mistuned(SampleSource in, ChannelSettings settings, double passbandHz) {
        if (settings.ppm() == 0 && settings.cfoHz() == 0) {
            return in;
        }
        double clockHz = in.sampleRateHz() * (1 + settings.ppm() * 1e-6);
        var interpolator = new Interpolator(in.sampleRateHz(), clockHz, passbandHz, Kernel.best());
        return new Retuned(in, clockHz, settings.cfoHz(), interpolator);
    }
}
