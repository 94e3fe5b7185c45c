package dev.layercast.receiver.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Short, seeded runs of a link. */
public final class Runs {
    private Runs() {}

    /** One layer's sums over so many batches. */
    public static Counts of(Link link, Priority layer, double snrDb, int batches) {
        return IntStream.range(0, batches)
                .mapToObj(seed -> Tally.of(link, snrDb, seed, Set.of(layer), link.blocksPerBatch())
                        .get(layer))
                .reduce(Counts::plus)
                .orElseThrow();
    }

    /** What the engine relies on: asking for a layer alone changes none of its counts. */
    public static void assertLayersCountTheSameAlone(Link link, double snrDb, int blocks) {
        Map<Priority, Counts> together = Tally.of(link, snrDb, 1, Set.copyOf(link.layers()), blocks);
        for (Priority layer : link.layers()) {
            assertThat(Tally.of(link, snrDb, 1, Set.of(layer), blocks).get(layer))
                    .isEqualTo(together.get(layer));
            assertThat(together.get(layer).blocks()).isEqualTo(blocks);
        }
    }
}
