package dev.layercast.receiver.tps;

import static dev.layercast.receiver.CodeRate.R1_2;
import static dev.layercast.receiver.CodeRate.R1_2C;
import static dev.layercast.receiver.CodeRate.R1_3;
import static dev.layercast.receiver.CodeRate.R1_3C;
import static dev.layercast.receiver.CodeRate.R1_4;
import static dev.layercast.receiver.CodeRate.R1_5;
import static dev.layercast.receiver.CodeRate.R2_3;
import static dev.layercast.receiver.CodeRate.R2_3C;
import static dev.layercast.receiver.CodeRate.R2_5;
import static dev.layercast.receiver.CodeRate.R2_5C;
import static dev.layercast.receiver.CodeRate.R2_7;
import static dev.layercast.receiver.CodeRate.R2_9;
import static dev.layercast.receiver.CodeRate.R3_4;
import static dev.layercast.receiver.CodeRate.R5_6;
import static dev.layercast.receiver.CodeRate.R7_8;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.CodeRate;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Hierarchy;
import dev.layercast.receiver.InterleaverProfile;
import dev.layercast.receiver.Layer;
import dev.layercast.receiver.Modulation;
import dev.layercast.receiver.Signal;
import dev.layercast.receiver.Standard;
import dev.layercast.receiver.dvbsh.ShCoding;
import dev.layercast.receiver.ofdm.CarrierMap;
import java.util.List;

/** Turns a signal's parameters into the messages of its frames, and back. Frames are numbered 0 to 3. */
final class Messages {
    private static final int EVEN_SYNC = 0x35EE;

    // How many bits from s17 on are in use, at the least.
    private static final int T_LENGTH = 23;
    private static final int T_LENGTH_WITH_CELL_ID = 31;
    private static final int SH_LENGTH = 37;

    private static final int IN_DEPTH_INTERLEAVER = 0b100;

    // Each list is in the order of its codes.
    private static final List<Modulation> MODULATIONS = List.of(Modulation.QPSK, Modulation.QAM16, Modulation.QAM64);
    private static final List<Hierarchy> HIERARCHIES =
            List.of(Hierarchy.NONE, Hierarchy.ALPHA_1, Hierarchy.ALPHA_2, Hierarchy.ALPHA_4);
    private static final List<Guard> GUARDS = List.of(Guard.G1_32, Guard.G1_16, Guard.G1_8, Guard.G1_4);
    private static final List<FftSize> MODES = List.of(FftSize.K2, FftSize.K8, FftSize.K4, FftSize.K1);
    private static final List<CodeRate> T_RATES = List.of(R1_2, R2_3, R3_4, R5_6, R7_8);
    private static final List<CodeRate> SH_RATES =
            List.of(R1_5, R2_9, R1_4, R2_7, R1_3, R1_3C, R2_5, R2_5C, R1_2, R1_2C, R2_3, R2_3C);

    private Messages() {}

    static int sync(int frame) {
        return frame % 2 == 0 ? EVEN_SYNC : EVEN_SYNC ^ 0xFFFF;
    }

    /** After how many super-frames the messages repeat: 2 or 4 where an SH frame is that long, otherwise 1. */
    static int superFrames(Signal signal) {
        return signal.standard() == Standard.DVB_T
                ? 1
                : Math.max(1, ShCoding.symbolsPerFrame(signal) / CarrierMap.SYMBOLS_PER_SUPER_FRAME);
    }

    /** What {@link Field#SH_SUPER_FRAME} holds. */
    static int superFrameBit(int frame, int superFrame) {
        return superFrame >> (1 - frame % 2) & 1;
    }

    /** The message of a frame, without a cell identifier. */
    static long write(Signal signal, int frame, int superFrame) {
        long message = Field.SYNC.holding(sync(frame))
                | Field.FRAME.holding(frame)
                | Field.CONSTELLATION.holding(MODULATIONS.indexOf(signal.modulation()))
                | Field.HIERARCHY.holding(HIERARCHIES.indexOf(signal.hierarchy()))
                | Field.GUARD.holding(GUARDS.indexOf(signal.guard()))
                | Field.MODE.holding(MODES.indexOf(signal.fft()));
        if (signal.standard() == Standard.DVB_T) {
            return message
                    | Field.LENGTH.holding(T_LENGTH)
                    | Field.T_HP_RATE.holding(rateCode(T_RATES, signal, Layer.HP))
                    | Field.T_LP_RATE.holding(rateCode(T_RATES, signal, Layer.LP));
        }
        InterleaverProfile profile = signal.interleaver();
        int part =
                switch (frame) {
                    case 0 -> rateCode(SH_RATES, signal, Layer.HP) << 6 | profile.commonMultiplier();
                    case 1 -> profile.lateTaps() << 4 | profile.slices() >> 2;
                    case 2 ->
                        rateCode(SH_RATES, signal, Layer.LP) << 6
                                | (profile.slices() & 3) << 4
                                | profile.sliceDistance() >> 4;
                    default -> (profile.sliceDistance() & 15) << 6 | profile.nonLateIncrement();
                };
        return message
                | Field.LENGTH.holding(SH_LENGTH)
                | Field.SH_RATE_OR_PROFILE.holding(part >> 6)
                | Field.SH_PROFILE_HIGH.holding(part >> 5)
                | Field.SH_PROFILE_LOW.holding(part)
                | Field.SH_SUPER_FRAME.holding(superFrameBit(frame, superFrame))
                | Field.IS_SH.holding(1);
    }

    /** Adds the high byte of a cell identifier to an even frame, or its low byte to an odd one. */
    static long withCellId(long message, int cellId) {
        int length = Math.max(Field.LENGTH.in(message), T_LENGTH_WITH_CELL_ID);
        int half = Field.FRAME.in(message) % 2 == 0 ? cellId >> Byte.SIZE : cellId;
        return message & ~Field.LENGTH.mask() | Field.LENGTH.holding(length) | Field.CELL_ID.holding(half);
    }

    static boolean hasCellId(long message) {
        return Field.LENGTH.in(message) >= T_LENGTH_WITH_CELL_ID;
    }

    static boolean isSh(long message) {
        return Field.IS_SH.in(message) == 1;
    }

    /** Whether a message agrees with itself and with the symbols that carried it. */
    static boolean isPlausible(long message, FftSize fft, Guard guard) {
        return Field.SYNC.in(message) == sync(Field.FRAME.in(message))
                && Field.LENGTH.in(message) >= (isSh(message) ? SH_LENGTH : T_LENGTH)
                && MODES.get(Field.MODE.in(message)) == fft
                && GUARDS.get(Field.GUARD.in(message)) == guard;
    }

    /** The parameters that every frame repeats, with all other bits cleared. */
    static long common(long message) {
        long mask = Field.CONSTELLATION.mask() | Field.HIERARCHY.mask() | Field.IS_SH.mask();
        if (!isSh(message)) {
            mask |= Field.T_HP_RATE.mask() | (isLayered(message) ? Field.T_LP_RATE.mask() : 0);
        }
        return message & mask;
    }

    /** The ten bits of DVB-SH parameters that only this frame of the four carries; 0 for DVB-T. */
    static int part(long message) {
        if (!isSh(message)) {
            return 0;
        }
        boolean unusedRate = Field.FRAME.in(message) == 2 && !isLayered(message);
        return (unusedRate ? 0 : Field.SH_RATE_OR_PROFILE.in(message) << 6)
                | Field.SH_PROFILE_HIGH.in(message) << 5
                | Field.SH_PROFILE_LOW.in(message);
    }

    /**
     * The parameters in any one message and, for DVB-SH, the {@link #part} of each frame.
     *
     * @throws IllegalArgumentException with the name of what is reserved or cannot be received
     */
    static Signal read(Bandwidth bandwidth, long message, int[] parts) {
        boolean sh = isSh(message);
        if (!sh && (Field.HIERARCHY.in(message) & IN_DEPTH_INTERLEAVER) != 0) {
            throw new IllegalArgumentException("it uses the DVB-H in-depth interleaver");
        }
        List<CodeRate> rates = sh ? SH_RATES : T_RATES;
        int hpCode = sh ? parts[0] >> 6 : Field.T_HP_RATE.in(message);
        int lpCode = sh ? parts[2] >> 6 : Field.T_LP_RATE.in(message);
        return new Signal(
                sh ? Standard.DVB_SH : Standard.DVB_T,
                bandwidth,
                MODES.get(Field.MODE.in(message)),
                GUARDS.get(Field.GUARD.in(message)),
                lookUp("constellation", MODULATIONS, Field.CONSTELLATION.in(message)),
                lookUp("hierarchy", HIERARCHIES, Field.HIERARCHY.in(message)),
                lookUp("HP code rate", rates, hpCode),
                isLayered(message) ? lookUp("LP code rate", rates, lpCode) : null,
                sh ? profile(parts) : InterleaverProfile.NONE);
    }

    private static InterleaverProfile profile(int[] parts) {
        return new InterleaverProfile(
                parts[0] & 63,
                parts[1] >> 4,
                (parts[1] & 15) << 2 | parts[2] >> 4 & 3,
                (parts[2] & 15) << 4 | parts[3] >> 6,
                parts[3] & 63);
    }

    private static boolean isLayered(long message) {
        return Field.HIERARCHY.in(message) != 0;
    }

    private static int rateCode(List<CodeRate> rates, Signal signal, Layer layer) {
        return signal.layers().contains(layer) ? rates.indexOf(signal.rate(layer)) : 0;
    }

    private static <T> T lookUp(String name, List<T> values, int code) {
        if (code >= values.size()) {
            throw new IllegalArgumentException("its " + name + " has the reserved value " + code);
        }
        return values.get(code);
    }
}
