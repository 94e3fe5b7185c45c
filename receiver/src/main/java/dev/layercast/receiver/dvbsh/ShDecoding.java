package dev.layercast.receiver.dvbsh;

import dev.layercast.dsp.turbo.MaxLogDecoder;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.pipeline.PacketOutput;
import java.util.Arrays;
import java.util.Queue;

/** The decoding of one DVB-SH signal: the schedule of its codewords, their first pass, and its rescue. */
final class ShDecoding implements Decoding<ShBlock> {
    /** Max-log iterations. What they leave goes to rescue, whose decoders are stronger. */
    private static final int FIRST_PASS_ITERATIONS = 8;

    private final Context context;
    private final Repeats repeats;
    private final ShLayer[] layers;
    private final ShSchedule schedule;

    ShDecoding(Context context, Repeats repeats) {
        this.context = context;
        this.repeats = repeats;
        Signal signal = context.signal();
        layers = signal.layers().stream()
                .map(layer -> new ShLayer(signal, layer))
                .toArray(ShLayer[]::new);
        schedule = new ShSchedule(layers, context.grid().softBits(), context.kernel());
    }

    @Override
    public ShBlock newBlock() {
        return new ShBlock();
    }

    @Override
    public void publishDue(long endRow, Queue<ShBlock> queue) {
        schedule.publishDue(endRow, queue);
    }

    @Override
    public void publishRest(long endRow, Queue<ShBlock> queue) {
        schedule.publishRest(endRow, queue);
    }

    @Override
    public FirstPass<ShBlock> newFirstPass() {
        MaxLogDecoder[] decoders = Arrays.stream(layers)
                .map(layer -> layer.newFastDecoder(context.kernel()))
                .toArray(MaxLogDecoder[]::new);
        byte[] soft = new byte[DvbSh.LONGEST_CODEWORD_BITS];
        return block -> firstPass(block, decoders[block.layer.ordinal()], soft);
    }

    @Override
    public Rescue<ShBlock> newRescue(PacketOutput output) {
        return new ShRescue(
                context,
                layers,
                new ShOutput(
                        output, repeats, new ShReencoder(layers, context.grid().softBits(), context.decisions())));
    }

    private void firstPass(ShBlock block, MaxLogDecoder decoder, byte[] soft) {
        block.decoded = false;
        block.informationRatio = 0;
        if (!block.hasSignal || block.shed) {
            return;
        }
        ShLayer layer = layers[block.layer.ordinal()];
        layer.read(context.grid().softBits(), block.start, block.endRow, soft);
        // The exact ratio matters only to a codeword that may be hopeless, or that fails.
        boolean clear = layer.roughInformationRatio(soft) > InformationRatios.CLEAR_FROM_ONE_CYCLE;
        block.informationRatio = clear ? InformationRatios.CLEAR_FROM_ONE_CYCLE : layer.informationRatio(soft);
        block.decoded = block.informationRatio > InformationRatios.FIRST_PASS_FLOOR
                && ShLayer.decode(
                        decoder, soft, context.controls().iterations.orElse(FIRST_PASS_ITERATIONS), block.frame);
        if (clear && !block.decoded) {
            block.informationRatio = layer.informationRatio(soft);
        }
    }
}
