package dev.layercast.receiver.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.layercast.dsp.Kernel;
import dev.layercast.receiver.Capture;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.channel.ChannelProfile;
import dev.layercast.receiver.channel.ChannelSettings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ofdm.Mode;
import org.junit.jupiter.api.Test;

class TrackerTest {
    private static final Signal SIGNAL = Signal.DEFAULT;
    private static final Mode MODE = Mode.of(SIGNAL);

    /** It starts from the transmitter's own timing and frequency, and so has to pull in the channel's errors. */
    private static Tracker trackerOn(Capture capture) {
        var history = new SourceHistory(new Feed(capture.source()), new Measurements(Kernel.best()));
        var tuning = new Tuning();
        tuning.step = 1;
        tuning.gain = 1;
        tuning.position = MODE.guardSamples();
        var tracker = new Tracker(
                MODE,
                new Resampler(history, SIGNAL.bandwidth(), false, Kernel.best()),
                tuning,
                new InterfererFinder(Kernel.best()),
                0.05f);
        tracker.train(40);
        return tracker;
    }

    @Test
    void pullsInFrequencyAndClockAndCoastsWithoutSignal() {
        Capture capture =
                Capture.of(SIGNAL, 0.5).through(SIGNAL, new ChannelSettings(10, ChannelProfile.AWGN, 0, 120, 25, 1));
        Tracker tracker = trackerOn(capture.filled(1800 * MODE.symbolSamples(), capture.samples(), 0));
        var symbol = new OfdmSymbol();
        for (int n = 0; n < 1790; n++) {
            tracker.next(symbol);
            assertThat(symbol.hasSignal).isTrue();
        }
        assertThat(tracker.frequencyHz()).isCloseTo(120, within(6.0));
        assertThat(tracker.clockError()).isCloseTo(25e-6, within(0.5e-6));
        assertThat(tracker.model().noiseToSignal).isCloseTo(0.108, within(0.006));

        for (int n = 0; n < 110; n++) {
            tracker.next(symbol);
        }
        assertThat(tracker.lock().isLost()).isTrue();
        assertThat(tracker.position())
                .isCloseTo(MODE.guardSamples() + 1900 * MODE.symbolSamples() * (1 + 25e-6), within(3.0));
    }
}
