package dev.layercast.receiver.dvbsh;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.turbo.LogMapDecoder;
import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.decode.Budget;
import dev.layercast.receiver.pipeline.PacketBatch;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The decoders of one layer's rescue, from the cheapest to the dearest. It stops at the first that succeeds. */
final class TurboLadder {
    private static final int MAX_LOG_ITERATIONS = 8;
    private static final int LOG_MAP_ITERATIONS = 30;

    /** On the code's error floor, so many of the nearest codewords are tried for one whose CRCs hold. */
    private static final int NEIGHBOURS = 12;

    private static final int NEIGHBOUR_ITERATIONS = 10;

    // Prices in the budget's microseconds.
    private static final double MAX_LOG_HALF_ITERATION = 10;
    private static final double LOG_MAP_HALF_ITERATION = 42;
    private static final double EXTRINSICS = 200;

    private final MaxLogDecoder fast;
    private final ShLayer layer;
    private final Kernel kernel;
    private final OptionalInt iterations;
    private final Budget budget;

    /** Made when first needed, which a good signal spares the start. */
    private @Nullable LogMapDecoder logMap;

    /** {@code iterations}, if present, replaces the limits of both main decoders. */
    TurboLadder(ShLayer layer, OptionalInt iterations, Budget budget, Kernel kernel) {
        fast = layer.newFastDecoder(kernel);
        this.layer = layer;
        this.kernel = kernel;
        this.iterations = iterations;
        this.budget = budget;
    }

    /** Decodes soft bits of this information ratio into the block. */
    void decode(byte[] soft, float ratio, ShBlock block) {
        // Max-log has failed in the first pass, so it needs clearly better soft bits than it had there.
        if (ratio > InformationRatios.MAX_LOG_SUFFICES
                && ratio > block.informationRatio + 3 * InformationRatios.LEAST_GAIN) {
            block.decoded = ShLayer.decode(fast, soft, iterations.orElse(MAX_LOG_ITERATIONS), block.frame);
            budget.spend(MAX_LOG_HALF_ITERATION * fast.halfIterations());
        }
        if (block.decoded) {
            return;
        }
        LogMapDecoder strong = strong();
        block.decoded = ShLayer.decode(strong, soft, iterations.orElse(LOG_MAP_ITERATIONS), block.frame);
        budget.spend(LOG_MAP_HALF_ITERATION * strong.halfIterations());
        if (!block.decoded && strong.hasSettled() && block.extent == PacketBatch.Extent.WHOLE) {
            block.decoded = ShLayer.decode(fast, soft, NEIGHBOUR_ITERATIONS, block.frame)
                    || fast.decodeNeighbours(NEIGHBOURS, NEIGHBOUR_ITERATIONS, EFrame::check, block.frame);
            budget.spend(MAX_LOG_HALF_ITERATION * fast.halfIterations());
        }
    }

    /** After a failure: stores what the log-MAP decoder learnt about each sent bit from all the others. */
    void extrinsics(byte[] soft) {
        strong().extrinsics(soft);
        budget.spend(EXTRINSICS);
    }

    private LogMapDecoder strong() {
        if (logMap == null) {
            logMap = layer.newStrongDecoder(kernel);
        }
        return logMap;
    }
}
