package dev.layercast.io.iq;

import org.jspecify.annotations.Nullable;

/**
 * What is known about samples. Null stands for what is not.
 *
 * @param centreHz the radio frequency at the centre of the samples
 */
public record Metadata(
        @Nullable SampleFormat format,
        @Nullable Double rateHz,
        @Nullable Double centreHz) {
    public static final Metadata NONE = new Metadata(null, null, null);

    /** Writers put zero where they do not know a figure. */
    public Metadata {
        rateHz = rateHz == null || rateHz == 0 ? null : rateHz;
        centreHz = centreHz == null || centreHz == 0 ? null : centreHz;
    }

    /** Takes from {@code weaker} only what this does not know. */
    public Metadata or(Metadata weaker) {
        return new Metadata(
                format != null ? format : weaker.format,
                rateHz != null ? rateHz : weaker.rateHz,
                centreHz != null ? centreHz : weaker.centreHz);
    }
}
