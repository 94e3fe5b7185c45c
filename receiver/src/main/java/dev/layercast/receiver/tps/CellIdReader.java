package dev.layercast.receiver.tps;

/** Reads the cell identifier, whose two bytes take turns (EN 300 744 clause 4.6.2.10). Doubtful frames that agree add up. */
final class CellIdReader {
    /** In place of a byte: the frame is too short to have one. */
    private static final int ABSENT = -1;

    private final int[] halves = new int[2];
    private final float[] nats = new float[2];
    private int cellId = TpsReader.CELL_ID_UNKNOWN;

    void add(long message, float marginNats) {
        int turn = Field.FRAME.in(message) % 2;
        int half = Messages.hasCellId(message) ? Field.CELL_ID.in(message) : ABSENT;
        float weight = Math.min(marginNats, Evidence.SURE_NATS);
        nats[turn] = half == halves[turn] ? Math.min(Evidence.SURE_NATS, nats[turn] + weight) : weight;
        halves[turn] = half;
        if (Math.min(nats[0], nats[1]) >= Evidence.SURE_NATS) {
            int both = halves[0] << Byte.SIZE | halves[1];
            // A frame of DVB-SH always has the field, and zeros in it stand for none.
            cellId = both < 0 || both == 0 && Messages.isSh(message) ? TpsReader.NO_CELL_ID : both;
        }
    }

    int cellId() {
        return cellId;
    }
}
