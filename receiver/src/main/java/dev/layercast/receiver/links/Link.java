package dev.layercast.receiver.links;

import java.io.Serializable;
import java.util.List;

/**
 * A transmitter, a channel and a receiver with all their settings: one curve of the simulator. It is an immutable
 * value, so that any thread or machine can run it.
 */
public interface Link extends Serializable {
    /** The streams that it carries. */
    List<Priority> layers();

    /** Its own measurements, in the order in which {@link Tally#count} gets them. */
    default List<Figure> figures() {
        return List.of();
    }

    /** Whether the figures are error rates from formulas, to be drawn beside the measured one. */
    default boolean figuresAreTheory() {
        return false;
    }

    /** Blocks that are worth one unit of work: enough to hide the cost of setting up, and a second or two at most. */
    int blocksPerBatch();

    /**
     * Sends blocks until the tally is full. A layer's counts depend on the SNR and the seed alone, not on which other
     * layers the tally wants. Links of one kind draw the same noise and fading from the same seed.
     */
    void run(double snrDb, long seed, Tally tally);
}
