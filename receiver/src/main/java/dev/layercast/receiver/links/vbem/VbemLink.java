package dev.layercast.receiver.links.vbem;

import dev.layercast.dsp.channel.GaussianNoise;
import dev.layercast.dsp.modulation.Constellation;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.links.Figure;
import dev.layercast.receiver.links.Limit;
import dev.layercast.receiver.links.Link;
import dev.layercast.receiver.links.LinkEstimator;
import dev.layercast.receiver.links.Priority;
import dev.layercast.receiver.links.RayleighFrame;
import dev.layercast.receiver.links.Tally;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One pilot symbol and 40 data symbols on 128 Rayleigh carriers, with a (5, 7) convolutional code for each layer and
 * iterative demapping. SNR is Es/N0 of a data cell, to which the pilot is not charged. A block is a layer's share of a
 * frame. Each batch draws its own interleavers.
 *
 * @param iterations passes through the demapper and the decoders, with a new estimate between each two
 */
public record VbemLink(Hierarchy hierarchy, LinkEstimator estimator, int iterations) implements Link {
    public static final List<LinkEstimator> ESTIMATORS =
            List.of(LinkEstimator.LS, LinkEstimator.VBEM, LinkEstimator.IMPROVED_VBEM, LinkEstimator.PERFECT);

    private static final int CARRIERS = 128;
    private static final int DATA_SYMBOLS = 40;

    public VbemLink {
        if (!ESTIMATORS.contains(estimator)) {
            throw new IllegalArgumentException("the estimator must be one of " + ESTIMATORS + ", not " + estimator);
        }
        Limit.ITERATIONS.require("iterations", iterations);
    }

    @Override
    public List<Priority> layers() {
        return RayleighFrame.layers(hierarchy);
    }

    /** Of the estimate that the last pass used. The channel's mean power is 1. */
    @Override
    public List<Figure> figures() {
        return List.of(new Figure("channel_mse", "Mean square error of the channel estimate"));
    }

    @Override
    public int blocksPerBatch() {
        return 10;
    }

    @Override
    public void run(double snrDb, long seed, Tally tally) {
        var random = new SplittableRandom(seed);
        SplittableRandom dataRandom = random.split();
        var frame = new RayleighFrame(hierarchy, CARRIERS, CARRIERS * DATA_SYMBOLS, snrDb);
        List<CodedBlock> blocks = layers().stream()
                .map(layer -> new CodedBlock(layer, frame, dataRandom))
                .toList();
        var posterior = new ChannelPosterior(frame, new Constellation(2, hierarchy.alpha()), CARRIERS, DATA_SYMBOLS);
        while (!tally.isFull()) {
            blocks.forEach(block -> block.send(dataRandom));
            frame.send(random.split());
            float[] pilots = frame.gains().clone(); // every pilot is 1
            new GaussianNoise(frame.noisePower(), random.split()).addTo(pilots, CARRIERS);
            float[] estimate =
                    switch (estimator) {
                        case PERFECT -> frame.gains();
                        case LS -> pilots;
                        default -> posterior.start(pilots);
                    };
            for (int pass = 0; pass < iterations; pass++) {
                if (pass > 0 && estimator == LinkEstimator.VBEM) {
                    estimate = posterior.update();
                } else if (pass > 0 && estimator == LinkEstimator.IMPROVED_VBEM) {
                    estimate = posterior.updateImproved();
                }
                frame.setEstimate(estimate);
                blocks.forEach(CodedBlock::demap);
                blocks.forEach(CodedBlock::decode);
            }
            for (CodedBlock block : blocks) {
                block.count(tally, meanSquareError(estimate, frame.gains()));
            }
        }
    }

    private static double meanSquareError(float[] estimate, float[] truth) {
        double sum = 0;
        for (int i = 0; i < truth.length; i++) {
            sum += (estimate[i] - truth[i]) * (estimate[i] - truth[i]);
        }
        return sum / CARRIERS;
    }
}
