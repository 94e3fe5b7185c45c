package dev.layercast.receiver;

import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.io.ts.TestPackets;
import dev.layercast.receiver.channel.Bursts;
import dev.layercast.receiver.channel.Carrier;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.channel.Fade;
import dev.layercast.receiver.channel.Impairments;
import dev.layercast.receiver.channel.Retuned;
import dev.layercast.receiver.channel.SimulatedChannel;
import dev.layercast.receiver.ofdm.SymbolModulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Samples in memory, and what may befall them. Each method returns a new capture. */
public record Capture(float[] iq, double rateHz) {
    /** Test packets for so long on each layer, between the transmitter's lead and its flush. */
    public static Capture of(Signal signal, double seconds) {
        return of(transmitter(signal, seconds));
    }

    public static Transmitter transmitter(Signal signal, double seconds) {
        PacketSource hp = packets(signal, Layer.HP, seconds);
        return signal.lpRate() == null
                ? new Transmitter(signal, hp)
                : new Transmitter(signal, hp, packets(signal, Layer.LP, seconds));
    }

    public static int sent(Signal signal, Layer layer, double seconds) {
        return (int) (seconds * Transmitter.bitRate(signal, layer) / (8 * PacketSource.PACKET_BYTES));
    }

    public static PacketSource packets(Signal signal, Layer layer, double seconds) {
        var packets = new TestPackets(layer.ordinal());
        int[] left = {sent(signal, layer, seconds)};
        return packet -> left[0]-- > 0 && packets.read(packet);
    }

    public static Capture of(SampleSource source) {
        float[] all = new float[1 << 20];
        float[] some = new float[1 << 16];
        int length = 0;
        try {
            for (int count = source.read(some); count >= 0; count = source.read(some)) {
                all = length + 2 * count > all.length ? Arrays.copyOf(all, 2 * all.length) : all;
                System.arraycopy(some, 0, all, length, 2 * count);
                length += 2 * count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Capture(Arrays.copyOf(all, length), source.sampleRateHz());
    }

    public static Capture read(Path cf32, double rateHz) throws IOException {
        var floats = ByteBuffer.wrap(Files.readAllBytes(cf32))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[] iq = new float[floats.remaining()];
        floats.get(iq);
        return new Capture(iq, rateHz);
    }

    public static Capture noise(double seconds, double rateHz, double rms) {
        var random = new Random(5);
        float[] iq = new float[2 * (int) (seconds * rateHz)];
        for (int i = 0; i < iq.length; i++) {
            iq[i] = rms == 0 ? 0 : (float) (random.nextGaussian() * rms / Math.sqrt(2));
        }
        return new Capture(iq, rateHz);
    }

    public static SampleSource through(SampleSource source, Signal signal, ChannelSettings channel) {
        double guardSeconds = signal.fft().points()
                / signal.bandwidth().sampleRateHz()
                / signal.guard().divisor();
        double power = SymbolModulator.RMS * SymbolModulator.RMS;
        return new SimulatedChannel(source, channel, power, signal.bandwidth().occupiedHz(), guardSeconds);
    }

    public Path write(Path cf32) throws IOException {
        var bytes = ByteBuffer.allocate(Float.BYTES * iq.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(iq);
        return Files.write(cf32, bytes.array());
    }

    public int samples() {
        return iq.length / 2;
    }

    public int at(double seconds) {
        return (int) (seconds * rateHz);
    }

    public SampleSource source() {
        return source(Integer.MAX_VALUE);
    }

    /** A source that gives at most so many samples in one read. */
    public SampleSource source(int mostSamples) {
        return new SampleSource() {
            private int taken;

            @Override
            public double sampleRateHz() {
                return rateHz;
            }

            @Override
            public int read(float[] out) {
                int count = Math.min(Math.min(mostSamples, out.length / 2), samples() - taken);
                System.arraycopy(iq, 2 * taken, out, 0, 2 * count);
                taken += count;
                return count == 0 ? -1 : count;
            }
        };
    }

    public Capture through(Signal signal, ChannelSettings channel) {
        return of(through(source(), signal, channel));
    }

    public Capture noisy(Signal signal, double cnDb) {
        return through(signal, new ChannelSettings(cnDb, ChannelProfile.AWGN, 0, 0, 0, 1));
    }

    public Capture impaired(Signal signal, double cnDb, double driftHzPerSecond, Object... others) {
        var impairments = new Impairments(
                null,
                List.of(),
                null,
                driftHzPerSecond,
                0,
                only(Fade.class, others),
                only(Bursts.class, others),
                only(Carrier.class, others));
        return through(signal, new ChannelSettings(cnDb, ChannelProfile.AWGN, 0, 700, 0, 1, impairments));
    }

    private static <T> List<T> only(Class<T> type, Object... values) {
        return Stream.of(values).filter(type::isInstance).map(type::cast).toList();
    }

    /** A source that reports the samples from one time to another as lost. */
    public SampleSource withGap(double fromSeconds, double toSeconds) {
        SampleSource before = slice(0, at(fromSeconds)).source();
        SampleSource after = from(at(toSeconds)).source();
        return new SampleSource() {
            private int readsAfter;

            @Override
            public double sampleRateHz() {
                return rateHz;
            }

            @Override
            public int read(float[] out) throws IOException {
                int count = before.read(out);
                readsAfter += count < 0 ? 1 : 0;
                return count < 0 ? after.read(out) : count;
            }

            @Override
            public long samplesLostBeforeRead() {
                return readsAfter == 1 ? at(toSeconds) - at(fromSeconds) : 0;
            }
        };
    }

    public Capture mappedEach(DoubleUnaryOperator map) {
        float[] out = new float[iq.length];
        for (int i = 0; i < iq.length; i++) {
            out[i] = (float) map.applyAsDouble(iq[i]);
        }
        return new Capture(out, rateHz);
    }

    public Capture retuned(Signal signal, double newRateHz, double offsetHz) {
        return of(new Retuned(source(), newRateHz, signal.bandwidth().occupiedHz(), offsetHz));
    }

    public Capture slice(int from, int to) {
        return new Capture(Arrays.copyOfRange(iq, 2 * from, 2 * to), rateHz);
    }

    public Capture from(int sample) {
        return slice(sample, samples());
    }

    public Capture then(Capture next) {
        float[] both = Arrays.copyOf(iq, iq.length + next.iq.length);
        System.arraycopy(next.iq, 0, both, iq.length, next.iq.length);
        return new Capture(both, rateHz);
    }

    /** Adds another capture, {@code delay} samples late, for as long as this one lasts. */
    public Capture plus(Capture other, double gain, int delay) {
        float[] sum = iq.clone();
        for (int i = 2 * delay; i < Math.min(iq.length, other.iq.length + 2 * delay); i++) {
            sum[i] += (float) (gain * other.iq[i - 2 * delay]);
        }
        return new Capture(sum, rateHz);
    }

    /** Multiplies each sample, as the column (I, Q), by a matrix. */
    public Capture mapped(double ii, double iFromQ, double qFromI, double qq) {
        float[] out = new float[iq.length];
        for (int i = 0; i < iq.length; i += 2) {
            out[i] = (float) (ii * iq[i] + iFromQ * iq[i + 1]);
            out[i + 1] = (float) (qFromI * iq[i] + qq * iq[i + 1]);
        }
        return new Capture(out, rateHz);
    }

    public Capture scaled(double gain) {
        return mapped(gain, 0, 0, gain);
    }

    public Capture withTone(double frequencyHz, double magnitude) {
        float[] out = iq.clone();
        for (int n = 0; n < samples(); n++) {
            double angle = 2 * Math.PI * (frequencyHz / rateHz * n % 1);
            out[2 * n] += (float) (magnitude * Math.cos(angle));
            out[2 * n + 1] += (float) (magnitude * Math.sin(angle));
        }
        return new Capture(out, rateHz);
    }

    public Capture filled(int from, int to, float value) {
        float[] out = iq.clone();
        Arrays.fill(out, 2 * from, 2 * to, value);
        return new Capture(out, rateHz);
    }
}
