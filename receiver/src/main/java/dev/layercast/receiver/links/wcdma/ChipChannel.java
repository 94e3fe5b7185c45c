package dev.layercast.receiver.links.wcdma;

import static dev.layercast.receiver.links.wcdma.Spreader.CHIPS;
import static dev.layercast.receiver.links.wcdma.Spreader.FACTOR;
import static dev.layercast.receiver.links.wcdma.Spreader.SYMBOLS;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.NoInline;
import dev.layercast.dsp.channel.Echo;
import dev.layercast.dsp.channel.EchoGain;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A channel over one frame, true or estimated: for each path a delay, and a gain for each data symbol. */
final class ChipChannel {
    private final ChipKernel kernel = ChipKernel.best();
    private final List<Cells> gains = new ArrayList<>();
    private int[] delays = {};

    /** The delays are in chips, and rise. */
    ChipChannel(int... delays) {
        place(delays);
    }

    /** Moves the paths, and leaves their gains to be estimated. */
    void place(int[] newDelays) {
        delays = newDelays;
        while (gains.size() < delays.length) {
            gains.add(new Cells(SYMBOLS));
        }
    }

    int paths() {
        return delays.length;
    }

    /** Chips from the start of a frame to the end of its last echo. */
    int length() {
        return CHIPS + delays[delays.length - 1];
    }

    Cells gains(int path) {
        return gains.get(path);
    }

    /** Draws a new stretch of Rayleigh fading. */
    void fade(Scenario scenario, SplittableRandom random) {
        double[] powers = scenario.powers();
        for (int path = 0; path < paths(); path++) {
            var gain = new EchoGain(
                    Echo.rayleigh(0, powers[path], scenario.dopplerHz(), random), FACTOR / Spreader.CHIP_RATE_HZ);
            for (int k = 0; k < SYMBOLS; k++) {
                gain.advance();
                gains.get(path).re[k] = gain.re();
                gains.get(path).im[k] = gain.im();
            }
        }
    }

    /** Adds every path's copy of the chips, times {@code weight}, to {@code sum}. */
    void addEchoes(Cells chips, float weight, Cells sum) {
        forEachPath(path -> kernel.addProducts(chips, 0, gains.get(path), weight, weight, sum, delays[path]));
    }

    /** Adds the maximal-ratio combination of one finger on each path to {@code sum}. */
    void addFingers(Cells received, Cells sum) {
        forEachPath(path -> kernel.addProducts(received, delays[path], gains.get(path), 1, -1, sum, 0));
    }

    int delayChips(int path) {
        return delays[path];
    }

    /** The sum of the paths' powers during a symbol. */
    float power(int symbol) {
        float sum = 0;
        for (int path = 0; path < delays.length; path++) {
            sum += gains.get(path).power(symbol);
        }
        return sum;
    }

    private void forEachPath(IntConsumer loop) {
        new NoInline(() -> IntStream.range(0, paths()).forEach(loop)).run();
    }
}
