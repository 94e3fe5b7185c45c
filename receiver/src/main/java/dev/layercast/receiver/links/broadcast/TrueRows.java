package dev.layercast.receiver.links.broadcast;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.io.SampleSource;
import dev.layercast.receiver.ofdm.CarrierMap;
import dev.layercast.receiver.ofdm.Mode;
import dev.layercast.receiver.ofdm.SymbolModulator;
import dev.layercast.receiver.rows.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * What a receiver would have with perfect synchronisation and knowledge of the channel. The gain of a cell is what
 * arrives without noise over what was sent, so interference between carriers or symbols does no harm either.
 */
final class TrueRows implements Iterator<Row> {
    private final Mode mode;
    private final SampleSource sent;
    private final SampleSource faded;
    private final SampleSource noisy;
    private final Fft fft;
    private final Row row;
    private final Cells sentCells;
    private final Cells fadedCells;
    private final float[] symbol;
    private final float[] bins;
    private boolean ready;

    /** The three sources give the same signal at its native rate, from its first sample. */
    TrueRows(Mode mode, SampleSource sent, SampleSource faded, SampleSource noisy, double cnDb) {
        this.mode = mode;
        this.sent = sent;
        this.faded = faded;
        this.noisy = noisy;
        fft = Fft.of(mode.points());
        sentCells = new Cells(mode.carriers());
        fadedCells = new Cells(mode.carriers());
        symbol = new float[2 * mode.symbolSamples()];
        bins = new float[2 * mode.points()];
        row = new Row(mode.carriers());
        row.number = -1;
        row.noiseToSignal = StrictMath.pow(10, -cnDb / 10);
        double samplePower = SymbolModulator.RMS
                * SymbolModulator.RMS
                * row.noiseToSignal
                * sent.sampleRateHz()
                / mode.bandwidth().occupiedHz();
        row.precision = (float) (1 / (samplePower * mode.points()));
    }

    @Override
    public boolean hasNext() {
        ready = ready || read(sent, sentCells) && read(faded, fadedCells) && read(noisy, row.received);
        return ready;
    }

    @Override
    public Row next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        ready = false;
        row.number++;
        row.seconds = row.number * mode.symbolSeconds();
        // Carrier 0 always holds a pilot, which tells the scale of the sent cells.
        float unit = (float) Math.sqrt(sentCells.power(0))
                / Math.abs(CarrierMap.of(mode.fft()).pilot(0));
        for (int k = 0; k < mode.carriers(); k++) {
            float scale = unit / sentCells.power(k);
            row.channel.re[k] = scale * (fadedCells.re[k] * sentCells.re[k] + fadedCells.im[k] * sentCells.im[k]);
            row.channel.im[k] = scale * (fadedCells.im[k] * sentCells.re[k] - fadedCells.re[k] * sentCells.im[k]);
        }
        return row;
    }

    private boolean read(SampleSource source, Cells cells) {
        try {
            for (int at = 0; at < symbol.length; ) {
                float[] rest = at == 0 ? symbol : new float[symbol.length - at];
                int count = source.read(rest);
                if (count < 0) {
                    return false;
                }
                System.arraycopy(rest, 0, symbol, at, 2 * count);
                at += 2 * count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.arraycopy(symbol, 2 * mode.guardSamples(), bins, 0, bins.length);
        fft.forward(bins);
        for (int k = 0; k < mode.carriers(); k++) {
            int bin = Math.floorMod(k - mode.carriers() / 2, mode.points());
            cells.re[k] = bins[2 * bin];
            cells.im[k] = bins[2 * bin + 1];
        }
        return true;
    }
}
