package dev.layercast.tools.sim.engine;

import dev.layercast.receiver.links.Figure;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.Tally;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Blocks of 10 bits that fail at a known rate: 10^(-SNR/10) for HP, and 10 dB later for LP. A failure costs 2 bits. */
public record CoinLink(double lossDb) implements Link {
    public static Plan plan(String snr, long errors, long maxBlocks, long seed, double... lossesDb) {
        List<Curve> curves = Arrays.stream(lossesDb)
                .mapToObj(loss -> new Curve(Map.of("loss-db", Double.toString(loss)), new CoinLink(loss)))
                .toList();
        return new Plan(curves, SnrRange.parse(snr), errors, maxBlocks, seed);
    }

    public static List<Series> run(Plan plan, int threads) throws IOException {
        var sweep = new Sweep(plan, Checkpoint.start(plan));
        try (var runner = new ThreadRunner(threads)) {
            sweep.run(runner, () -> {});
        }
        return sweep.series();
    }

    @Override
    public List<Priority> layers() {
        return Priority.of(2);
    }

    @Override
    public List<Figure> figures() {
        return List.of(new Figure("draw", "A figure"));
    }

    @Override
    public int blocksPerBatch() {
        return 64;
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        var random = new SplittableRandom(seed);
        while (!tally.isFull()) {
            double draw = random.nextDouble();
            double rate = Math.pow(10, (lossDb - snrDb) / 10);
            tally.count(Priority.HP, 10, draw < rate ? 2 : 0, draw);
            tally.count(Priority.LP, 10, draw < 10 * rate ? 2 : 0, draw);
        }
    }
}
