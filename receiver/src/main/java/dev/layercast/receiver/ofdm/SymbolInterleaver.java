package dev.layercast.receiver.ofdm;

import dev.layercast.receiver.FftSize;

/** The permutation of the words of one symbol (EN 300 744 clause 4.3.4.2, EN 302 583 tables 5.16 to 5.19). */
final class SymbolInterleaver {
    private SymbolInterleaver() {}

    /** The data cell that each word goes to: H in even symbols and its inverse in odd ones. */
    static int[] cells(FftSize fft, int symbol) {
        int[] forward =
                switch (fft) {
                    case K1 -> permutation(fft, 0b10_0001, 4, 3, 0, 6, 2, 8, 1, 5, 7);
                    case K2 -> permutation(fft, 0b1001, 4, 3, 9, 6, 2, 8, 1, 5, 7, 0);
                    case K4 -> permutation(fft, 0b101, 6, 3, 0, 9, 4, 2, 1, 8, 5, 10, 7);
                    case K8 -> permutation(fft, 0b101_0011, 7, 1, 4, 2, 9, 6, 8, 10, 0, 3, 11, 5);
                };
        if (symbol % 2 == 0) {
            return forward;
        }
        int[] inverse = new int[forward.length];
        for (int q = 0; q < forward.length; q++) {
            inverse[forward[q]] = q;
        }
        return inverse;
    }

    /** The bits in {@code taps} feed the shift register, and its bit j becomes bit {@code wires[j]} of an address. */
    private static int[] permutation(FftSize fft, int taps, int... wires) {
        int[] addresses = new int[CarrierMap.of(fft).dataCells()];
        int register = 0;
        int found = 0;
        for (int i = 0; found < addresses.length; i++) {
            register = i == 2 ? 1 : register >> 1 | (Integer.bitCount(register & taps) & 1) << (wires.length - 1);
            int address = (i & 1) << wires.length;
            for (int j = 0; j < wires.length; j++) {
                address |= (register >> j & 1) << wires[j];
            }
            if (address < addresses.length) {
                addresses[found++] = address;
            }
        }
        return addresses;
    }
}
