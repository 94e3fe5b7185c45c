package dev.layercast.io.hackrf;

import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.radio.Tuning;
import java.util.OptionalDouble;

/** Where a HackRF Pro differs from the other boards, as firmware 2026.01.3 has it in radio.c and max2831.c. */
public enum Model {
    /** Also the Jawbreaker and the rad1o. */
    ONE(8, 40, 47),

    /** Its LNA has three levels, and it sets its filter by the sample rate alone. */
    PRO(16, 32, 31);

    private final int lnaStepDb;
    private final int mostLnaDb;
    private final int mostTransmitDb;

    Model(int lnaStepDb, int mostLnaDb, int mostTransmitDb) {
        this.lnaStepDb = lnaStepDb;
        this.mostLnaDb = mostLnaDb;
        this.mostTransmitDb = mostTransmitDb;
    }

    /**
     * A transmit gain as every board takes it: 0 unless it is given.
     *
     * @throws IllegalArgumentException if none does
     */
    public static int transmitGainDb(OptionalDouble wantedDb) {
        double db = wantedDb.orElse(0);
        if (!(db >= 0 && db <= ONE.mostTransmitDb && db == Math.rint(db))) {
            throw new IllegalArgumentException("--tx-gain must be 0 to " + ONE.mostTransmitDb
                    + " dB on a HackRF, in whole dB, not " + Numbers.plain(db));
        }
        return (int) db;
    }

    /** What the board makes of a transmit gain. */
    public int applied(int transmitGainDb) {
        return Math.min(transmitGainDb, mostTransmitDb);
    }

    /** What the board makes of a receive gain. */
    public ReceiveGain applied(ReceiveGain gain) {
        return new ReceiveGain(gain.lnaDb() / lnaStepDb * lnaStepDb, gain.vgaDb());
    }

    /** What the board makes of a tuning. */
    public Tuning applied(Tuning tuning) {
        return this == PRO ? tuning.withFilterHz(0) : tuning;
    }

    /** The setting nearest to {@code wantedDb} in all, shared evenly between the two stages. */
    public ReceiveGain nearest(double wantedDb) {
        double possibleDb = Math.max(0, Math.min(mostLnaDb + ReceiveGain.MOST_VGA_DB, wantedDb));
        int totalDb = ReceiveGain.VGA_STEP_DB * (int) Math.round(possibleDb / ReceiveGain.VGA_STEP_DB);
        int lnaDb = Math.min(mostLnaDb, lnaStepDb * Math.round(totalDb / 2f / lnaStepDb));
        return new ReceiveGain(lnaDb, totalDb - lnaDb);
    }
}
