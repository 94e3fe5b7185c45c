package dev.layercast.io.hackrf;

/** The two receive gains, named as hackrf_transfer names them. */
public record ReceiveGain(int lnaDb, int vgaDb) {
    /** Where the maker suggests starting. */
    public static final ReceiveGain START = new ReceiveGain(16, 16);

    private static final int LNA_STEP_DB = 8;
    private static final int MOST_LNA_DB = 40;
    private static final int VGA_STEP_DB = 2;
    private static final int MOST_VGA_DB = 62;

    public ReceiveGain {
        if (lnaDb < 0 || lnaDb > MOST_LNA_DB || lnaDb % LNA_STEP_DB != 0) {
            throw new IllegalArgumentException("--lna-gain must be 0, 8, 16, 24, 32 or 40 dB, not " + lnaDb);
        }
        if (vgaDb < 0 || vgaDb > MOST_VGA_DB || vgaDb % VGA_STEP_DB != 0) {
            throw new IllegalArgumentException("--vga-gain must be an even number from 0 to 62 dB, not " + vgaDb);
        }
    }

    /** The setting nearest to {@code changeDb} more in all, shared evenly between the two stages. */
    ReceiveGain plus(double changeDb) {
        double wantedDb = Math.max(0, Math.min(MOST_LNA_DB + MOST_VGA_DB, lnaDb + vgaDb + changeDb));
        int totalDb = VGA_STEP_DB * (int) Math.round(wantedDb / VGA_STEP_DB);
        int lna = Math.min(MOST_LNA_DB, LNA_STEP_DB * Math.round(totalDb / 2f / LNA_STEP_DB));
        return new ReceiveGain(lna, totalDb - lna);
    }

    @Override
    public String toString() {
        return "LNA " + lnaDb + " dB, VGA " + vgaDb + " dB";
    }
}
