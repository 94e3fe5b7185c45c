package dev.layercast.receiver.study;

import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.decode.DecisionSink;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cells that were sent, from the blocks that decode. A row is given out once its blocks are through, so it holds an
 * interleaver's span of rows, at two bits for each coded bit.
 */
public final class SentCells implements DecisionSink {
    /** In a label: one of the axis's bits is not known. */
    private static final int UNKNOWN = 8;

    private final Consumer<float[]> out;

    /** Receptions do not overlap, so a number names one row. */
    private final ConcurrentNavigableMap<Long, Waiting> waiting = new ConcurrentSkipListMap<>();

    private volatile @Nullable Mapper mapper;

    /** Bit {@code 2 * i + layer} stands for a layer's coded bit i. */
    private record Waiting(long number, float tpsSign, BitSet known, BitSet ones) {}

    /** {@code out} takes I and Q of each row that was asked for, in order, with NaN where a cell is not known. */
    public SentCells(Consumer<float[]> out) {
        this.out = out;
    }

    /**
     * Asks for a row, from the receiver's tap. All must be of one signal. Another transmitter's TPS may hold bits that
     * ours does not, so the TPS cells are decided from the received ones.
     */
    public void ask(Signal signal, long number, float[] cells, float[] channel) {
        if (mapper == null) {
            mapper = new Mapper(signal);
        }
        CarrierMap map = CarrierMap.of(signal.fft());
        float sum = 0;
        for (int k : map.tps()) {
            sum += map.pilot(k) * (cells[2 * k] * channel[2 * k] + cells[2 * k + 1] * channel[2 * k + 1]);
        }
        waiting.put(number, new Waiting(number, sum == 0 ? Float.NaN : Math.signum(sum), new BitSet(), new BitSet()));
    }

    /** Whether every row that was asked for has been given out. Any thread may ask. */
    public boolean isIdle() {
        return waiting.isEmpty();
    }

    @Override
    public void begin(Signal signal, long firstRow) {}

    @Override
    public void bits(Layer layer, long firstBit, int count, byte[] soft, int at) {
        Mapper present = mapper;
        if (present == null || waiting.isEmpty()) {
            return;
        }
        int width = present.placement.bitsPerSymbol(layer);
        for (int done = 0; done < count; ) {
            int from = Math.floorMod(firstBit + done, width);
            int length = Math.min(count - done, width - from);
            Waiting row = waiting.get(Math.floorDiv(firstBit + done, width));
            for (int i = 0; row != null && i < length; i++) {
                byte bit = soft[at + done + i];
                row.known().set(2 * (from + i) + layer.ordinal(), bit != 0);
                row.ones().set(2 * (from + i) + layer.ordinal(), bit < 0);
            }
            done += length;
        }
    }

    @Override
    public void settle(long row) {
        Mapper present = mapper;
        while (present != null && !waiting.isEmpty() && waiting.firstKey() < row) {
            out.accept(present.cells(waiting.pollFirstEntry().getValue()));
        }
    }

    private static final class Mapper {
        private final CarrierMap map;
        private final BitPlacement placement;
        private final float[] levels = new float[2 * UNKNOWN];
        private final int[] labels;
        private final float[] iq;

        Mapper(Signal signal) {
            map = CarrierMap.of(signal.fft());
            placement = new BitPlacement(signal);
            for (int label = 0; label < levels.length; label++) {
                levels[label] = label < UNKNOWN ? placement.constellation().level(label) : Float.NaN;
            }
            labels = new int[2 * map.carriers()];
            iq = new float[labels.length];
        }

        float[] cells(Waiting row) {
            int phase = Math.floorMod(row.number(), CarrierMap.PILOT_PHASES);
            Arrays.fill(labels, 0);
            for (Layer layer : Layer.values()) {
                int[] addresses = placement.addresses(layer, phase);
                for (int i = 0; i < addresses.length; i++) {
                    int bit = 2 * i + layer.ordinal();
                    int value = row.ones().get(bit) ? 1 << (addresses[i] & 3) : 0;
                    labels[addresses[i] >> 2] |= row.known().get(bit) ? value : UNKNOWN;
                }
            }
            for (int k = 0; k < map.carriers(); k++) {
                iq[2 * k] = map.pilot(k);
                iq[2 * k + 1] = 0;
            }
            for (int k : map.tps()) {
                iq[2 * k] = row.tpsSign() * Math.signum(map.pilot(k));
            }
            for (int k : map.dataCarriers(phase)) {
                int unknown = (labels[2 * k] | labels[2 * k + 1]) & UNKNOWN;
                iq[2 * k] = levels[labels[2 * k] | unknown];
                iq[2 * k + 1] = levels[labels[2 * k + 1] | unknown];
            }
            return iq;
        }
    }
}
