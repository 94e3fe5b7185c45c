package dev.layercast.io.hackrf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layercast.io.radio.GainControl;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The emulator's samples ignore the gain, so the loop is closed here, through a model of the converter. */
class GainControlTest {
    private static final int SAMPLES = 8192;

    private final SplittableRandom random = new SplittableRandom(1);
    private final GainControl control = new GainControl(SAMPLES / 0.05);
    private ReceiveGain gain = ReceiveGain.START;
    private Model model = Model.ONE;

    /** A loop that counted on steps of 8 dB would never settle where it needs 18 to 23 dB, or 48 to 56. */
    @ParameterizedTest
    @ValueSource(doubles = {9, 7, 5, -20, -22, -24, -26, -28, -60})
    void aProIsAskedOnlyForItsThreeLevelsAndSettles(double inputDb) {
        model = Model.PRO;
        run(inputDb, 0.5);
        ReceiveGain settled = gain;
        assertThat(settled.lnaDb()).isIn(0, 16, 32);
        assertThat(rmsCounts(inputDb)).isBetween(11.0, 44.0);
        run(inputDb, 1);
        assertThat(gain).isEqualTo(settled);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-70, -40, -10, 10, 28})
    void settlesInHalfASecondAndThenHolds(double inputDb) {
        run(inputDb, 0.5);
        ReceiveGain settled = gain;
        assertThat(rmsCounts(inputDb)).isBetween(11.0, 44.0);
        run(inputDb, 7);
        assertThat(gain).isEqualTo(settled);
    }

    @Test
    void sitsOutAFadeButFollowsALastingChange() {
        run(-20, 2);
        ReceiveGain settled = gain;
        run(-40, 3);
        assertThat(gain).isEqualTo(settled);
        run(-40, 3);
        assertThat(rmsCounts(-40)).isBetween(11.0, 44.0);
        run(-20, 0.5);
        assertThat(rmsCounts(-20)).isBetween(11.0, 44.0);
    }

    @Test
    void silenceEndsAtTheHighestGain() {
        run(-300, 1);
        assertThat(gain).isEqualTo(new ReceiveGain(40, 62));
    }

    private void run(double inputDb, double seconds) {
        float[] iq = new float[2 * SAMPLES];
        for (int block = 0; block < seconds / 0.05; block++) {
            double rms = rmsCounts(inputDb);
            for (int i = 0; i < iq.length; i++) {
                iq[i] = Math.max(-128, Math.min(127, Math.round(20 + rms * random.nextGaussian()))) / 128f;
            }
            double changeDb = control.observe(iq, SAMPLES);
            gain = changeDb == 0 ? gain : model.nearest(gain.totalDb() + changeDb);
        }
    }

    private double rmsCounts(double inputDb) {
        int lnaDb = model == Model.PRO ? new int[] {0, 17, 33}[gain.lnaDb() / 16] : gain.lnaDb();
        return Math.pow(10, (inputDb + lnaDb + gain.vgaDb()) / 20);
    }
}
