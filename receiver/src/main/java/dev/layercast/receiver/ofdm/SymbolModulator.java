package dev.layercast.receiver.ofdm;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.fft.Fft;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Signal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Makes the samples of one OFDM symbol from its coded bits: mapper, pilots, TPS, inverse FFT and guard interval
 * (EN 300 744 clauses 4.3.5 to 4.6). Allocates nothing; one thread at a time.
 */
public final class SymbolModulator {
    /** The RMS magnitude of the samples. It leaves I and Q seven standard deviations below full scale. */
    public static final float RMS = 0.2f;

    private static final VarHandle AXIS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final CarrierMap map;
    private final BitPlacement placement;
    private final Fft fft;
    private final int points;
    private final int guardSamples;
    private final float scale;
    private final float[] levels = new float[8];
    private final Cells[] pilots = new Cells[CarrierMap.PILOT_PHASES];

    /** One bit in each byte, indexed as {@link BitPlacement#addresses}. */
    private final byte[] placed;

    private final Cells bins;

    public SymbolModulator(Signal signal) {
        map = CarrierMap.of(signal.fft());
        placement = new BitPlacement(signal);
        points = signal.fft().points();
        fft = Fft.perSymbol(points, Kernel.best());
        guardSamples = Mode.of(signal).guardSamples();
        placed = new byte[8 * map.carriers()];
        bins = new Cells(points);

        int unboosted = map.dataCells() + map.tps().length;
        scale = (float) (RMS / Math.sqrt(unboosted + (map.carriers() - unboosted) * Math.pow(map.pilot(0), 2)));
        for (int label = 0; label < levels.length; label++) {
            levels[label] = scale * placement.constellation().level(label);
        }
        Arrays.setAll(pilots, this::pilotsAlone);
    }

    /** Takes one layer's coded bits, one in each byte, for the next {@link #modulate}. */
    public void place(Layer layer, int symbol, byte[] bits) {
        int[] addresses = placement.addresses(layer, symbol);
        for (int i = 0; i < addresses.length; i++) {
            placed[addresses[i]] = bits[i];
        }
    }

    /** Stores the symbol, guard interval first. Only {@code symbol} mod 4 matters; {@code tpsSign} is 1 or -1. */
    public void modulate(int symbol, int tpsSign, float[] iq) {
        bins.copyFrom(pilots[Math.floorMod(symbol, pilots.length)], points);
        for (int k : map.dataCarriers(symbol)) {
            int at = bin(k);
            bins.re[at] = level(8 * k);
            bins.im[at] = level(8 * k + 4);
        }
        for (int k : map.tps()) {
            bins.re[bin(k)] = Math.copySign(scale, tpsSign * map.pilot(k));
        }
        fft.inverse(bins, iq, guardSamples);
        System.arraycopy(iq, 2 * points, iq, 0, 2 * guardSamples);
    }

    private float level(int address) {
        int bytes = (int) AXIS.get(placed, address);
        return levels[(bytes | bytes >> 7 | bytes >> 14) & 7];
    }

    private Cells pilotsAlone(int symbol) {
        var spectrum = new Cells(points);
        for (int k = 0; k < map.carriers(); k++) {
            if (Arrays.binarySearch(map.dataCarriers(symbol), k) < 0) {
                spectrum.re[bin(k)] = scale * map.pilot(k);
            }
        }
        return spectrum;
    }

    private int bin(int carrier) {
        return (carrier - map.carriers() / 2) & (points - 1);
    }
}
