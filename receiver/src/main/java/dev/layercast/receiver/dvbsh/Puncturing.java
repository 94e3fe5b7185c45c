package dev.layercast.receiver.dvbsh;

import dev.layercast.receiver.CodeRate;
import java.util.stream.IntStream;

/**
 * What a code rate keeps of the mother codeword (EN 302 583 tables 5.2 and 5.3), and how its bits are then shuffled
 * (clause 5.4). A group of six digits gives how often X, Y0, Y1, X', Y0' and Y1' of one period are sent.
 *
 * @param data the groups that the data periods take in turn
 * @param tail the groups of the six tail periods
 * @param stride the step of the bit interleaver through the punctured codeword
 */
record Puncturing(String data, String tail, int stride) {
    static Puncturing of(CodeRate rate) {
        return switch (rate) {
            case R1_5 -> new Puncturing("111011", "311000 311000 311000 000311 000311 000311", 247);
            case R2_9 ->
                new Puncturing("101011 111011 111001 111011", "311000 311000 211000 000211 000211 000311", 245);
            case R1_4 -> new Puncturing("111001 110011", "211000 211000 211000 000211 000211 000211", 221);
            case R2_7 ->
                new Puncturing("101001 101011 101001 111001", "111000 211000 211000 000211 000111 000111", 197);
            case R1_3 -> new Puncturing("110010", "210000 210000 210000 000210 000210 000210", 185);
            case R1_3C -> new Puncturing("101001", "201000 201000 201000 000201 000201 000201", 185);
            case R2_5 ->
                new Puncturing(
                        "100000 101001 001001 101001 101001 001001 101001 101001 001001 101001 101001 001001",
                        "111000 111000 101000 000111 000111 000101",
                        167);
            case R2_5C ->
                new Puncturing(
                        "110010 010010 110010 110010 010010 100000 110010 010010 110010 110010 010010 110010",
                        "111000 110000 111000 000111 000110 000111",
                        167);
            case R1_2 -> new Puncturing("110000 100010", "110000 110000 110000 000110 000110 000110", 157);
            case R1_2C -> new Puncturing("100010 110000", "101000 101000 101000 000101 000101 000101", 157);
            case R2_3 ->
                new Puncturing("100000 100000 100000 101001", "100000 101000 101000 000100 000101 000101", 125);
            case R2_3C ->
                new Puncturing("100000 101001 100000 100000", "101000 100000 100000 000101 000100 000100", 125);
            case R3_4, R5_6, R7_8 -> throw new IllegalArgumentException("DVB-SH has no rate " + rate);
        };
    }

    /** For each bit of the punctured codeword, its index in the mother codeword. */
    int[] indices() {
        String[] dataGroups = data.split(" ");
        String[] tailGroups = tail.split(" ");
        IntStream.Builder indices = IntStream.builder();
        for (int period = 0; period < EFrame.BITS + tailGroups.length; period++) {
            String group =
                    period < EFrame.BITS ? dataGroups[period % dataGroups.length] : tailGroups[period - EFrame.BITS];
            for (int column = 0; column < group.length(); column++) {
                for (int copies = group.charAt(column) - '0'; copies > 0; copies--) {
                    indices.add(period * group.length() + column);
                }
            }
        }
        return indices.build().toArray();
    }
}
