package dev.layercast.receiver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.PacketSink;
import dev.layercast.io.PacketSource;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.dvb.DvbWaveform;
import dev.layercast.receiver.dvbsh.ShCoding;
import dev.layercast.receiver.dvbsh.ShStreamEncoder;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.tps.TpsWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class PipelineTest {
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final double SECONDS = 0.1;
    private static final Capture NOISY = Capture.of(SIGNAL, SECONDS).noisy(SIGNAL, 12);

    /** Sends frames that follow {@code signal}'s TPS, with streams that have already run for so many cycles. */
    private static Capture transmit(Signal signal, InterleaverProfile profile, int cyclesAhead, int symbols)
            throws IOException {
        PacketSource packets = Capture.packets(signal, Layer.HP, 100);
        var encoder = new ShStreamEncoder(signal.hpRate(), profile, packets);
        encoder.next(new byte[cyclesAhead * ShCoding.CYCLE_BITS], cyclesAhead * ShCoding.CYCLE_BITS);
        var modulator = new SymbolModulator(signal);
        var tps = new TpsWriter(signal);
        byte[] bits = new byte[BitPlacement.bitsPerSymbol(signal, Layer.HP)];
        float[] one = new float[2 * Mode.of(signal).symbolSamples()];
        float[] iq = new float[symbols * one.length];
        for (int symbol = 0; symbol < symbols; symbol++) {
            encoder.next(bits, bits.length);
            modulator.place(Layer.HP, symbol % 68, bits);
            modulator.modulate(symbol % 68, tps.sign(symbol), one);
            System.arraycopy(one, 0, iq, symbol * one.length, one.length);
        }
        return new Capture(iq, signal.bandwidth().sampleRateHz());
    }

    private static Signal qpsk(InterleaverProfile profile) {
        return new Signal(
                Standard.DVB_SH,
                Bandwidth.MHZ_5,
                FftSize.K2,
                Guard.G1_4,
                Modulation.QPSK,
                Hierarchy.NONE,
                CodeRate.R2_7,
                null,
                profile);
    }

    @Test
    void thePacketsDoNotDependOnThreadsReadsOrKernel() throws IOException {
        Capture marginal = Capture.of(SIGNAL, SECONDS)
                .through(SIGNAL, new ChannelSettings(10.6, ChannelProfile.TU6, 200, 3e3, 10, 1));
        Outcome one = Outcome.of(marginal.source(), ReceiverSettings.defaults().withThreads(1));
        assertThat(one.status().layer(Layer.LP).rescued()).isPositive();
        Outcome five =
                Outcome.of(marginal.source(777), ReceiverSettings.defaults().withThreads(5));
        var plain = new ByteArrayOutputStream();
        PacketSink sink = (packets, count) -> plain.write(packets, 0, 188 * count);
        new Pipeline(
                        List.of(marginal.source()),
                        new DvbWaveform(ReceiverSettings.defaults()),
                        new Controls(ReceiverSettings.defaults()),
                        Map.of(Priority.LP, sink),
                        Kernel.PLAIN)
                .run();
        assertThat(five.streams().get(Layer.LP).toByteArray())
                .isEqualTo(one.streams().get(Layer.LP).toByteArray())
                .isEqualTo(plain.toByteArray());
    }

    /** 235 cycles is the other reading of the standard: an SH frame starts at the deinterleaver's output. The interleaver starts with zeros. */
    @ParameterizedTest
    @ValueSource(ints = {235, 7, 8, 100})
    void findsTheFramePhaseOfAnotherTransmitter(int cyclesAhead) throws IOException {
        Signal signal = qpsk(InterleaverProfile.SHORT);
        Outcome outcome = Outcome.of(
                transmit(signal, signal.interleaver(), cyclesAhead, 1700).noisy(signal, 0));
        assertThat(outcome.correct(Layer.HP)).isGreaterThan(8 * 80);
        assertThat(outcome.status().layer(Layer.HP).errored()).isZero();
    }

    @Test
    void decodesToTheLastWholeSymbol() throws IOException {
        Signal signal = qpsk(InterleaverProfile.NONE);
        Capture capture = transmit(signal, signal.interleaver(), 0, 30 * 14); // a codeword fills 14 symbols
        assertThat(Outcome.of(capture.noisy(signal, -1.2)).correct(Layer.HP)).isEqualTo(30 * 8);
    }

    @Test
    void refusesAnInterleaverPastTheLimit() throws IOException {
        Capture capture = transmit(qpsk(new InterleaverProfile(63, 0, 48, 255, 63)), InterleaverProfile.NONE, 0, 400);
        assertThatThrownBy(() -> Outcome.of(capture))
                .isInstanceOf(UnsupportedSignalException.class)
                .hasMessageContainingAll("63/0/48/255/63", "past the limit of 4096 MB");
    }

    @Test
    void refusesByNameWhatDvbTLacks() {
        Capture capture = Capture.of(
                Signals.dvbT(FftSize.K2, Guard.G1_32, Modulation.QPSK, Hierarchy.NONE, CodeRate.R1_2, null), 0.01);
        assertThatThrownBy(() ->
                        Outcome.of(capture.source(), ReceiverSettings.defaults().withDecoder(Decoder.TURBO_BICM)))
                .hasMessageContainingAll("turbo-bicm", "DVB-T");
        assertThatThrownBy(() ->
                        Outcome.of(capture.source(), ReceiverSettings.defaults().withEstimator(Estimator.VBEM)))
                .hasMessageContainingAll("vbem", "DVB-T");
    }

    @Test
    void aFailingSinkStopsEveryStage() {
        PacketSink full = (packets, count) -> {
            throw new IOException("disk full");
        };
        var endless = new Transmitter(SIGNAL, packet -> true);
        assertThatThrownBy(new Receiver(endless, ReceiverSettings.defaults(), Map.of(Layer.HP, full))::run)
                .hasMessage("disk full");
    }

    @Test
    void afterAnInterruptRunWaitsForTheSink() {
        Thread caller = Thread.currentThread();
        var writes = new AtomicInteger();
        var writing = new AtomicBoolean();
        PacketSink slow = (packets, count) -> {
            writing.set(true);
            writes.incrementAndGet();
            caller.interrupt();
            while (!Thread.currentThread().isInterrupted()) {
                Thread.yield();
            }
            for (long end = System.nanoTime() + 200_000_000; System.nanoTime() < end; ) {
                Thread.yield(); // a write that an interrupt does not end
            }
            writing.set(false);
        };
        var receiver = new Receiver(NOISY.source(), ReceiverSettings.defaults(), Map.of(Layer.HP, slow));

        assertThatThrownBy(receiver::run).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(writing).isFalse();
        assertThat(writes).hasValue(1);
    }

    @Test
    void whatCameBeforeASourceFailedIsStillDecoded() {
        var receiver = new Receiver(
                after(NOISY, () -> {
                    throw new IOException("unplugged");
                }),
                ReceiverSettings.defaults(),
                Map.of());
        assertThatThrownBy(receiver::run).hasMessage("unplugged");
        assertThat(receiver.status().layer(Layer.LP).packets()).isGreaterThan(Capture.sent(SIGNAL, Layer.LP, SECONDS));
    }

    @Test
    void stopEndsARunWhoseSourceIsBlocked() throws IOException {
        var released = new CountDownLatch(1);
        Receiver[] receiver = new Receiver[1];
        receiver[0] = new Receiver(
                after(NOISY, () -> {
                    receiver[0].stop();
                    released.await();
                }),
                ReceiverSettings.defaults(),
                Map.of());
        receiver[0].run();
        released.countDown();
        assertThat(receiver[0].status().layer(Layer.LP).packets())
                .isGreaterThan(Capture.sent(SIGNAL, Layer.LP, SECONDS));
    }

    private interface Ending {
        void happen() throws IOException, InterruptedException;
    }

    private static SampleSource after(Capture capture, Ending ending) {
        SampleSource samples = capture.source();
        return new SampleSource() {
            @Override
            public double sampleRateHz() {
                return capture.rateHz();
            }

            @Override
            public int read(float[] iq) throws IOException {
                int count = samples.read(iq);
                try {
                    if (count < 0) {
                        ending.happen();
                    }
                } catch (InterruptedException e) {
                    throw new IOException(e);
                }
                return count;
            }
        };
    }
}
