package dev.layercast.tools.sim;

import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.tools.cli.Spellings;
import picocli.CommandLine.ITypeConverter;

/** Reads the estimator of a link. */
final class EstimatorConverter implements ITypeConverter<LinkEstimator> {
    @Override
    public LinkEstimator convert(String text) {
        return Spellings.oneOf(text, LinkEstimator.values());
    }
}
