package dev.layercast.receiver.links.wcdma;

import dev.layercast.dsp.Cells;
import dev.layercast.receiver.frame.ScramblingCode;
import java.util.Arrays;

/**
 * Spreads a frame of 2 ms with the OVSF codes of spreading factor 16 and scrambles it (3GPP TS 25.213 clauses 4.3.1 and
 * 5.2.2). Symbols are stored by code, then time. Data take the codes from 1 up; the CPICH is a branch of code 0. Chips
 * have a mean power of 1, pilot included.
 */
final class Spreader {
    static final int FACTOR = 16;
    static final int CHIPS = 7680;
    static final int SYMBOLS = CHIPS / FACTOR;
    static final double CHIP_RATE_HZ = 3.84e6;

    /** The start of downlink scrambling code 0, with chips of power 1. */
    static final Cells SCRAMBLING = ScramblingCode.CHIPS;

    private final int codes;
    private final float codeAmplitude;

    /** The symbols of code 0, in units of a data code's amplitude, and their chips. */
    private final Cells pilotSymbols = new Cells(SYMBOLS);

    private final Cells pilot = new Cells(CHIPS);

    /** By code or by chip of a symbol, then time, so that a butterfly runs along a whole frame. */
    private final float[][] re = new float[FACTOR][SYMBOLS];

    private final float[][] im = new float[FACTOR][SYMBOLS];

    Spreader(int codes, double pilotShare) {
        this.codes = codes;
        codeAmplitude = (float) Math.sqrt((1 - pilotShare) / codes);
        float pilotLevel = (float) Math.sqrt(pilotShare / 2);
        Arrays.fill(pilotSymbols.re, pilotLevel / codeAmplitude);
        Arrays.fill(pilotSymbols.im, pilotLevel / codeAmplitude);
        spread(new Cells(codes * SYMBOLS), pilot);
    }

    int codes() {
        return codes;
    }

    /** Es of one code, as the sum of the squares of its chips. */
    double symbolEnergy() {
        return FACTOR * codeAmplitude * codeAmplitude;
    }

    /** The pilot's chips alone, in cells that {@link #setPilot} overwrites. */
    Cells pilot() {
        return pilot;
    }

    /** Replaces the CPICH by other known chips that lie on branches of code 0. */
    void setPilot(Cells chips) {
        pilot.copyFrom(chips, CHIPS);
        for (int k = 0; k < SYMBOLS; k++) {
            int t = k * FACTOR;
            pilotSymbols.re[k] = (chips.re[t] * SCRAMBLING.re[t] + chips.im[t] * SCRAMBLING.im[t]) / codeAmplitude;
            pilotSymbols.im[k] = (chips.im[t] * SCRAMBLING.re[t] - chips.re[t] * SCRAMBLING.im[t]) / codeAmplitude;
        }
    }

    /** Makes the chips of the data and the pilot. */
    void spread(Cells symbols, Cells chips) {
        for (int code = 0; code < FACTOR; code++) {
            float[] rowRe = re[hadamardRow(code)];
            float[] rowIm = im[hadamardRow(code)];
            if (code == 0) {
                System.arraycopy(pilotSymbols.re, 0, rowRe, 0, SYMBOLS);
                System.arraycopy(pilotSymbols.im, 0, rowIm, 0, SYMBOLS);
            } else if (code > codes) {
                Arrays.fill(rowRe, 0);
                Arrays.fill(rowIm, 0);
            } else {
                System.arraycopy(symbols.re, (code - 1) * SYMBOLS, rowRe, 0, SYMBOLS);
                System.arraycopy(symbols.im, (code - 1) * SYMBOLS, rowIm, 0, SYMBOLS);
            }
        }
        transform(re);
        transform(im);
        for (int chip = 0; chip < FACTOR; chip++) {
            scramble(re[chip], im[chip], chip, chips);
        }
    }

    /** Undoes {@link #spread} for all of codes 1 to 15, whether they are in use or not. */
    void despread(Cells chips, Cells symbols) {
        for (int chip = 0; chip < FACTOR; chip++) {
            descramble(chips, chip, re[chip], im[chip]);
        }
        transform(re);
        transform(im);
        for (int code = 1; code < FACTOR; code++) {
            System.arraycopy(re[hadamardRow(code)], 0, symbols.re, (code - 1) * SYMBOLS, SYMBOLS);
            System.arraycopy(im[hadamardRow(code)], 0, symbols.im, (code - 1) * SYMBOLS, SYMBOLS);
        }
    }

    /** The rows hold one {@code chip} of every symbol. */
    private void scramble(float[] rowRe, float[] rowIm, int chip, Cells chips) {
        for (int k = 0; k < SYMBOLS; k++) {
            int t = k * FACTOR + chip;
            float i = codeAmplitude * rowRe[k];
            float q = codeAmplitude * rowIm[k];
            chips.re[t] = i * SCRAMBLING.re[t] - q * SCRAMBLING.im[t];
            chips.im[t] = i * SCRAMBLING.im[t] + q * SCRAMBLING.re[t];
        }
    }

    private void descramble(Cells chips, int chip, float[] rowRe, float[] rowIm) {
        float scale = 1 / (FACTOR * codeAmplitude);
        for (int k = 0; k < SYMBOLS; k++) {
            int t = k * FACTOR + chip;
            rowRe[k] = scale * (chips.re[t] * SCRAMBLING.re[t] + chips.im[t] * SCRAMBLING.im[t]);
            rowIm[k] = scale * (chips.im[t] * SCRAMBLING.re[t] - chips.re[t] * SCRAMBLING.im[t]);
        }
    }

    /** The OVSF tree lists the rows of the Hadamard matrix in bit-reversed order. */
    private static int hadamardRow(int code) {
        return Integer.reverse(code) >>> Integer.numberOfLeadingZeros(FACTOR - 1);
    }

    private static void transform(float[][] rows) {
        for (int span = 1; span < FACTOR; span *= 2) {
            for (int row = 0; row < FACTOR; row++) {
                if ((row & span) == 0) {
                    butterflies(rows[row], rows[row + span]);
                }
            }
        }
    }

    private static void butterflies(float[] upper, float[] lower) {
        for (int k = 0; k < SYMBOLS; k++) {
            float a = upper[k];
            float b = lower[k];
            upper[k] = a + b;
            lower[k] = a - b;
        }
    }
}
