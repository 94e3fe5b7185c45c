package dev.layercast.receiver.ofdm;

import dev.layercast.receiver.FftSize;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Which carriers of a symbol hold pilots, TPS and data (EN 300 744 clauses 4.5 and 4.6, EN 302 583 clause 5.7.4).
 * Carriers are numbered k = 0, 1, ... from the lowest frequency. Immutable: the arrays it returns are shared, not
 * copied, and must not be written to.
 */
public final class CarrierMap {
    public static final int SYMBOLS_PER_FRAME = 68;
    public static final int FRAMES_PER_SUPER_FRAME = 4;
    public static final int SYMBOLS_PER_SUPER_FRAME = SYMBOLS_PER_FRAME * FRAMES_PER_SUPER_FRAME;

    /** The scattered pilots repeat after this many symbols. */
    public static final int PILOT_PHASES = 4;

    /** Carriers from one scattered pilot of a symbol to the next. */
    public static final int SCATTERED_SPACING = 3 * PILOT_PHASES;

    /** A pilot's power over a data cell's. */
    public static final float PILOT_POWER = 16f / 9;

    private static final float PILOT_BOOST = 4f / 3;

    // 1K has lists of its own (EN 302 583 tables 5.27 and 5.28); 4K and 8K repeat those of 2K.
    private static final int[] CONTINUAL_1K = {
        0, 48, 54, 87, 141, 156, 192, 201, 255, 279, 282, 333, 432, 450, 483, 525, 531, 618, 636, 714, 759, 765, 786,
        813, 852
    };
    private static final int[] TPS_1K = {34, 209, 346, 413, 569, 688, 790};
    private static final int[] CONTINUAL_2K = {
        0, 48, 54, 87, 141, 156, 192, 201, 255, 279, 282, 333, 432, 450, 483, 525, 531, 618, 636, 714, 759, 765, 780,
        804, 873, 888, 918, 939, 942, 969, 984, 1050, 1101, 1107, 1110, 1137, 1140, 1146, 1206, 1269, 1323, 1377, 1491,
        1683
    };
    private static final int[] TPS_2K = {
        34, 50, 209, 346, 413, 569, 595, 688, 790, 901, 1073, 1219, 1262, 1286, 1469, 1594, 1687
    };
    private static final int LIST_PERIOD = 1704;

    private static final Map<FftSize, CarrierMap> CACHE = new ConcurrentHashMap<>();

    private final int[] continual;
    private final int[] tps;
    private final int[][] data = new int[PILOT_PHASES][];
    private final float[] pilots;

    private CarrierMap(FftSize fft) {
        int carriers = fft.carriers();
        continual = repeat(fft == FftSize.K1 ? CONTINUAL_1K : CONTINUAL_2K, carriers);
        tps = repeat(fft == FftSize.K1 ? TPS_1K : TPS_2K, carriers);
        for (int phase = 0; phase < PILOT_PHASES; phase++) {
            BitSet free = new BitSet();
            free.set(0, carriers);
            Arrays.stream(continual).forEach(free::clear);
            Arrays.stream(tps).forEach(free::clear);
            for (int k = firstScattered(phase); k < carriers; k += SCATTERED_SPACING) {
                free.clear(k);
            }
            data[phase] = free.stream().toArray();
        }
        pilots = new float[carriers];
        for (int k = 0; k < carriers; k++) {
            boolean referenceBit = k < 11 || (pilots[k - 11] < 0) != (pilots[k - 9] < 0); // x^11 + x^2 + 1
            pilots[k] = referenceBit ? -PILOT_BOOST : PILOT_BOOST;
        }
    }

    public static CarrierMap of(FftSize fft) {
        return CACHE.computeIfAbsent(fft, CarrierMap::new);
    }

    public int carriers() {
        return pilots.length;
    }

    /** Data cells in every symbol. */
    public int dataCells() {
        return data[0].length;
    }

    /** The mean power of all cells, boosted pilots included, over that of the data cells. */
    public double meanCellPower() {
        return 1 + (PILOT_POWER - 1.0) * (carriers() - dataCells() - tps.length) / carriers();
    }

    /** The continual pilots, in rising k. */
    public int[] continual() {
        return continual;
    }

    /** The TPS carriers, in rising k. */
    public int[] tps() {
        return tps;
    }

    /** The carriers that hold data in a symbol, in rising k. Only {@code symbol} mod 4 matters. */
    public int[] dataCarriers(int symbol) {
        return data[Math.floorMod(symbol, PILOT_PHASES)];
    }

    /** The lowest carrier that holds a scattered pilot in a symbol. */
    public static int firstScattered(long symbol) {
        return 3 * Math.floorMod(symbol, PILOT_PHASES);
    }

    /** Whether a carrier holds a scattered or a continual pilot in a symbol. */
    public boolean isPilot(long symbol, int k) {
        return k % SCATTERED_SPACING == firstScattered(symbol) || Arrays.binarySearch(continual, k) >= 0;
    }

    /** The real value, 4/3 or -4/3, that a pilot has on carrier k. A TPS carrier has its sign in symbol 0. */
    public float pilot(int k) {
        return pilots[k];
    }

    private static int[] repeat(int[] list, int carriers) {
        return IntStream.range(0, carriers)
                .filter(k -> Arrays.binarySearch(list, k % LIST_PERIOD) >= 0)
                .toArray();
    }
}
