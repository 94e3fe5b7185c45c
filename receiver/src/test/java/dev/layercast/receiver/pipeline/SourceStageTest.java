package dev.layercast.receiver.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.dsp.Kernel;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.ReceiverSettings;
import dev.layercast.receiver.Shedding;
import dev.layercast.receiver.measure.InputReadings;
import dev.layercast.receiver.measure.Measurements;
import dev.layercast.receiver.ring.Halt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The source plays the front end too, so that no thread or clock decides the outcome. */
class SourceStageTest implements SampleSource {
    private static final int STALLED_READS = 200;
    private static final int READS = 1500;

    private final Controls controls = new Controls(ReceiverSettings.defaults());
    private final InputReadings readings = new Measurements(Kernel.PLAIN).input;
    private final SourceStage stage =
            new SourceStage(this, () -> controls.shedding = readings.shedding, readings, new Halt());
    private final List<String> states = new ArrayList<>();
    private int reads;
    private int taken;
    private long gapSamples;

    @Test
    void rescueGoesFirstThenLpThenSamplesAndAllComesBack() throws IOException {
        stage.run();
        assertThat(states).containsExactly("NOTHING", "RESCUE", "LP", "LP, gap", "RESCUE, gap", "NOTHING, gap");
        assertThat(gapSamples).isEqualTo(readings.dropped);
        assertThat(controls.shedding).isEqualTo(Shedding.NOTHING);
    }

    @Override
    public int read(float[] iq) {
        String state = controls.shedding + (readings.dropped > 0 ? ", gap" : "");
        if (states.isEmpty() || !states.get(states.size() - 1).equals(state)) {
            states.add(state);
        }
        while (reads >= STALLED_READS && taken < reads - readings.dropped / SampleBlock.MOST_SAMPLES) {
            gapSamples += stage.next().lostBefore;
            taken++;
        }
        return reads++ < READS ? SampleBlock.MOST_SAMPLES : -1;
    }

    @Override
    public double sampleRateHz() {
        return 2e6;
    }

    @Override
    public boolean isLive() {
        return true;
    }
}
