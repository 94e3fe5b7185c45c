package dev.layercast.receiver;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.ofdm.BitPlacement;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.rows.Row;
import dev.layercast.receiver.tps.TpsWriter;
import dev.layercast.receiver.transmit.LayerFeed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;

/** The rows of a signal, made without any FFT: test packets on every layer, a known channel, and white noise. */
public final class CellStream implements Iterator<Row> {
    /** The gain of a cell, as its real and imaginary parts. */
    public interface Channel {
        Channel FLAT = (symbol, carrier) -> new double[] {1, 0};

        double[] gain(long symbol, int carrier);
    }

    public final Cells sent;

    /** By layer: the coded bits of the latest row. */
    public final byte[][] bits = new byte[2][];

    private final CarrierMap map;
    private final BitPlacement placement;
    private final List<LayerFeed> feeds;
    private final TpsWriter tps;
    private final Channel channel;
    private final Row row;
    private final float[] levels = new float[8];
    private final double symbolSeconds;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The C/N counts the boosted pilots, as everywhere. */
    public CellStream(Signal signal, double seconds, double cnDb, Channel channel) {
        this.channel = channel;
        map = CarrierMap.of(signal.fft());
        placement = new BitPlacement(signal);
        feeds = signal.layers().stream()
                .map(layer -> new LayerFeed(signal, layer, Capture.packets(signal, layer, seconds)))
                .toList();
        tps = new TpsWriter(signal);
        sent = new Cells(map.carriers());
        for (int label = 0; label < levels.length; label++) {
            levels[label] = placement.constellation().level(label);
        }
        symbolSeconds = Mode.of(signal).symbolSeconds();
        row = new Row(map.carriers());
        row.number = -1;
        row.noiseToSignal = Math.pow(10, (0.335 - cnDb) / 10);
        row.precision = (float) (1 / row.noiseToSignal);
    }

    @Override
    public boolean hasNext() {
        return !feeds.stream().allMatch(LayerFeed::isFlushed);
    }

    @Override
    public Row next() {
        int symbol = (int) ++row.number;
        row.seconds = symbol * symbolSeconds;
        int[] labels = labels(symbol);
        for (int k = 0; k < map.carriers(); k++) {
            sent.re[k] = map.pilot(k);
            sent.im[k] = 0;
        }
        for (int k : map.tps()) {
            sent.re[k] = Math.signum(map.pilot(k)) * tps.sign(symbol);
        }
        for (int k : map.dataCarriers(symbol)) {
            sent.re[k] = levels[labels[2 * k]];
            sent.im[k] = levels[labels[2 * k + 1]];
        }
        double sigma = Math.sqrt(row.noiseToSignal / 2);
        for (int k = 0; k < map.carriers(); k++) {
            double[] h = channel.gain(symbol, k);
            row.channel.re[k] = (float) h[0];
            row.channel.im[k] = (float) h[1];
            row.received.re[k] = (float) (h[0] * sent.re[k] - h[1] * sent.im[k] + sigma * random.nextGaussian());
            row.received.im[k] = (float) (h[0] * sent.im[k] + h[1] * sent.re[k] + sigma * random.nextGaussian());
        }
        return row;
    }

    private int[] labels(int symbol) {
        int[] labels = new int[2 * map.carriers()];
        for (LayerFeed feed : feeds) {
            try {
                bits[feed.layer().ordinal()] = feed.next();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            int[] addresses = placement.addresses(feed.layer(), symbol);
            for (int i = 0; i < addresses.length; i++) {
                labels[addresses[i] >> 2] |= bits[feed.layer().ordinal()][i] << (addresses[i] & 3);
            }
        }
        return labels;
    }
}
