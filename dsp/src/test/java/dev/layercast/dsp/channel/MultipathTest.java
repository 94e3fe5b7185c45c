package dev.layercast.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MultipathTest {
    private static final double RATE_HZ = 8e6;

    /** Sample by sample, so a gain that stood still during a block would fail. */
    @Property(seed = "1", tries = 30)
    void turnsAToneIntoTheSumOfItsRays(@ForAll long seed, @ForAll @IntRange(max = 3000) int maxDopplerHz) {
        var random = new Random(seed);
        double toneHz = random.nextDouble(-3.3e6, 3.3e6);
        var echoes = new ArrayList<Echo>();
        for (int i = 0; i < 4; i++) {
            Ray ray = Ray.fromAnywhere(0.25, random.nextDouble(7), maxDopplerHz, random);
            echoes.add(new Echo(random.nextDouble(60e-6), List.of(ray)));
        }
        var multipath = new Multipath(echoes, RATE_HZ, 6.66e6);
        float[] window = new float[2 * multipath.windowSamples()];
        float[] out = new float[2 * multipath.blockSamples()];
        double largestError = 0;
        for (int first = 0; first < 6000; first += multipath.blockSamples()) {
            for (int n = 0; n < multipath.windowSamples(); n++) {
                double rad = 2 * Math.PI * toneHz * (first + n - multipath.historySamples()) / RATE_HZ;
                window[2 * n] = (float) Math.cos(rad);
                window[2 * n + 1] = (float) Math.sin(rad);
            }
            multipath.next(window, out);
            for (int n = 0; n < multipath.blockSamples(); n++) {
                double seconds = (first + n) / RATE_HZ;
                double re = out[2 * n];
                double im = out[2 * n + 1];
                for (Echo echo : echoes) {
                    Ray ray = echo.rays().get(0);
                    double turns = toneHz * (seconds - echo.delaySeconds()) + ray.dopplerHz() * seconds;
                    re -= ray.amplitude() * Math.cos(ray.phaseRad() + 2 * Math.PI * turns);
                    im -= ray.amplitude() * Math.sin(ray.phaseRad() + 2 * Math.PI * turns);
                }
                largestError = Math.max(largestError, Math.hypot(re, im));
            }
        }
        assertThat(largestError).isLessThan(0.012);
    }
}
