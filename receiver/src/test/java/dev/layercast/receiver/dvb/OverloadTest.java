package dev.layercast.receiver.dvb;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.Capture;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.LayerStatus;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Outcome;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.Trouble;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.pipeline.Controls;
import dev.layercast.receiver.pipeline.Pipeline;
import dev.layercast.receiver.pipeline.SampleBlock;
import dev.layercast.receiver.pipeline.SampleFeed;
import dev.layercast.receiver.pipeline.Waveform;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The front end is held to half of real time in step with the source, so no clock decides the outcome. */
class OverloadTest {
    private static final Signal SIGNAL = new Signal(
            Standard.DVB_SH,
            Bandwidth.MHZ_1_7,
            FftSize.K1,
            Guard.G1_4,
            Modulation.QAM16,
            Hierarchy.ALPHA_2,
            CodeRate.R1_3,
            CodeRate.R1_3,
            InterleaverProfile.SHORT);

    /** Two rounds of keeping and dropping. */
    private static final double SECONDS = 8;

    /** Short reads must not shrink the buffer. */
    private static final int READ_SAMPLES = SampleBlock.MOST_SAMPLES / 16;

    private final Semaphore mayRead = new Semaphore(0);
    private volatile boolean ended;

    @Test
    @Timeout(120)
    void atHalfOfRealTimeHpDeliversAThirdAndTheAdviceSaysSo() throws IOException {
        var settings = ReceiverSettings.defaults();
        Waveform slowed = wiring -> new DvbWaveform(settings)
                .connect(wiring, List.of(slow(wiring.feeds().get(0))));
        Outcome outcome = Outcome.of(sinks -> new Pipeline(
                List.of(live(Capture.transmitter(SIGNAL, SECONDS))),
                slowed,
                new Controls(settings),
                Priority.keysOf(sinks),
                Kernel.best()));
        LayerStatus hp = outcome.status().layer(Layer.HP);

        assertThat(outcome.correct(Layer.HP) / (double) Capture.sent(SIGNAL, Layer.HP, SECONDS))
                .isBetween(1 / 3.0, 0.7);
        assertThat(hp.lost() / (double) hp.expected()).isBetween(0.3, 2 / 3.0);
        assertThat(outcome.status().relocks()).isZero();
        assertThat(outcome.status().trouble()).containsExactly(Trouble.OVERLOAD);
        assertThat(outcome.advice()).startsWith("overload").contains("HP loses");
    }

    /** While it takes one block, two arrive. */
    private SampleFeed slow(SampleFeed feed) {
        return new SampleFeed() {
            @Override
            public double rateHz() {
                return feed.rateHz();
            }

            @Override
            public SampleBlock next() {
                mayRead.release(2 * SampleBlock.MOST_SAMPLES / READ_SAMPLES);
                while (!ended && !(mayRead.availablePermits() == 0 && mayRead.hasQueuedThreads())) {
                    LockSupport.parkNanos(100_000);
                }
                return feed.next();
            }
        };
    }

    private SampleSource live(SampleSource in) {
        float[] few = new float[2 * READ_SAMPLES];
        return new SampleSource() {
            @Override
            public double sampleRateHz() {
                return in.sampleRateHz();
            }

            @Override
            public int read(float[] iq) throws IOException {
                mayRead.acquireUninterruptibly();
                int count = in.read(few);
                System.arraycopy(few, 0, iq, 0, few.length);
                ended = count < 0;
                return count;
            }

            @Override
            public boolean isLive() {
                return true;
            }
        };
    }
}
