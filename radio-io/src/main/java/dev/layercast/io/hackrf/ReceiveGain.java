package dev.layercast.io.hackrf;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.radio.GainRequest;

/** The two receive gains, named as hackrf_transfer names them. */
public record ReceiveGain(int lnaDb, int vgaDb) {
    /** Where the maker suggests starting. */
    public static final ReceiveGain START = new ReceiveGain(16, 16);

    private static final int LNA_STEP_DB = 8;
    private static final int MOST_LNA_DB = 40;
    static final int VGA_STEP_DB = 2;
    static final int MOST_VGA_DB = 62;

    public ReceiveGain {
        if (lnaDb < 0 || lnaDb > MOST_LNA_DB || lnaDb % LNA_STEP_DB != 0) {
            throw new IllegalArgumentException("--lna-gain must be 0, 8, 16, 24, 32 or 40 dB, not " + lnaDb);
        }
        if (vgaDb < 0 || vgaDb > MOST_VGA_DB || vgaDb % VGA_STEP_DB != 0) {
            throw new IllegalArgumentException("--vga-gain must be an even number from 0 to 62 dB, not " + vgaDb);
        }
    }

    /**
     * The gain to start with. A stage that is not given stays at {@link #START}.
     *
     * @throws IllegalArgumentException if no board has it
     */
    public static ReceiveGain of(GainRequest request) {
        if (request.totalDb().isEmpty()) {
            return new ReceiveGain(
                    request.lnaDb().orElse(START.lnaDb), request.vgaDb().orElse(START.vgaDb));
        }
        double totalDb = request.totalDb().getAsDouble();
        if (!(totalDb >= 0 && totalDb <= MOST_LNA_DB + MOST_VGA_DB)) {
            throw new IllegalArgumentException(
                    "--rx-gain must be 0 to 102 dB on a HackRF, not " + Numbers.plain(totalDb));
        }
        return Model.ONE.nearest(totalDb);
    }

    /** The same for a board of a known model. */
    public static ReceiveGain of(GainRequest request, Model model) {
        ReceiveGain gain = of(request);
        return request.totalDb().isPresent() ? model.nearest(gain.totalDb()) : model.applied(gain);
    }

    public int totalDb() {
        return lnaDb + vgaDb;
    }

    @Override
    public String toString() {
        return "LNA " + lnaDb + " dB, VGA " + vgaDb + " dB";
    }
}
