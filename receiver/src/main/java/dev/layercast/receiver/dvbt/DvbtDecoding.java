package dev.layercast.receiver.dvbt;

import dev.layercast.dsp.rs.ReedSolomon;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.decode.Decoding;
import dev.layercast.receiver.grid.SoftBitGrid;
import dev.layercast.receiver.pipeline.PacketOutput;
import java.util.Arrays;
import java.util.Queue;

/** The decoding of one DVB-T signal: the schedule of its blocks, their first pass, and its rescue. */
final class DvbtDecoding implements Decoding<DvbtBlock> {
    /** Noise alone passes for the signal now and then, so a block needs it in more than this share of its rows. */
    private static final int ROWS_PER_ROW_WITH_SIGNAL = 16;

    private final Context context;
    private final SoftBitGrid grid;
    private final Layer[] layers;

    /** By layer; here only to say where blocks lie. */
    private final DvbtBlockDecoder[] layouts;

    /** By layer: the number of the next block. */
    private final long[] next;

    DvbtDecoding(Context context) {
        this.context = context;
        grid = context.grid().softBits();
        layers = context.signal().layers().toArray(Layer[]::new);
        layouts = newDecoders();
        next = new long[layers.length];
        Arrays.setAll(
                next,
                i -> Math.floorDiv(
                        grid.firstRow() * grid.bitsPerRow(layers[i]),
                        layouts[i].firstCodedBitOf(DvbtBlockDecoder.PACKETS)));
    }

    @Override
    public DvbtBlock newBlock() {
        return new DvbtBlock();
    }

    @Override
    public void publishDue(long endRow, Queue<DvbtBlock> queue) {
        for (int i = 0; i < layers.length; i++) {
            while (layouts[i].firstCodedBit(next[i]) + layouts[i].codedBits() <= endRow * grid.bitsPerRow(layers[i])) {
                publish(i, endRow, queue);
            }
        }
    }

    @Override
    public void publishRest(long endRow, Queue<DvbtBlock> queue) {
        for (int i = 0; i < layers.length; i++) {
            while (layouts[i].codedBitsThrough(next[i] * DvbtBlockDecoder.PACKETS)
                    <= endRow * grid.bitsPerRow(layers[i])) {
                publish(i, endRow, queue);
            }
        }
    }

    @Override
    public FirstPass<DvbtBlock> newFirstPass() {
        DvbtBlockDecoder[] decoders = newDecoders();
        byte[] soft = new byte[Math.max(decoders[0].codedBits(), decoders[decoders.length - 1].codedBits())];
        return block -> {
            block.rawBits = 0;
            block.rawErrors = 0;
            if (!block.hasSignal || block.shed) {
                Arrays.fill(block.packets, (byte) 0);
                Arrays.fill(block.corrections, (byte) ReedSolomon.FAILED);
                return;
            }
            DvbtBlockDecoder decoder = decoders[block.layer.ordinal()];
            grid.read(block.layer, decoder.firstCodedBit(block.number), decoder.codedBits(), block.endRow, soft, 0);
            decoder.decode(soft, block.packets, block.corrections);
            decoder.countRawErrors(soft, block);
        };
    }

    @Override
    public Rescue<DvbtBlock> newRescue(PacketOutput output) {
        DvbtBlockDecoder[] decoders = newDecoders();
        return new DvbtRescue(context, decoders, new DvbtOutput(context, decoders, output));
    }

    private DvbtBlockDecoder[] newDecoders() {
        return Arrays.stream(layers)
                .map(layer -> new DvbtBlockDecoder(context.signal().rate(layer), context.kernel()))
                .toArray(DvbtBlockDecoder[]::new);
    }

    private void publish(int layer, long endRow, Queue<DvbtBlock> queue) {
        long firstRow = Math.max(
                grid.firstRow(),
                Math.floorDiv(layouts[layer].firstCodedBit(next[layer]), grid.bitsPerRow(layers[layer])));
        int withSignal = 0;
        for (long row = firstRow; row < endRow; row++) {
            withSignal += grid.hasSignal(row) ? 1 : 0;
        }
        DvbtBlock block = queue.claim();
        block.hasSignal = withSignal > (endRow - firstRow) / ROWS_PER_ROW_WITH_SIGNAL;
        block.layer = layers[layer];
        block.number = next[layer]++;
        block.endRow = endRow;
        queue.publish();
    }
}
