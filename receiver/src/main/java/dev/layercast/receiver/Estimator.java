package dev.layercast.receiver;

/** How the channel is estimated. */
public enum Estimator {
    /** Wiener. For DVB-SH also VB-EM where a block has failed and it can help, unless the decoder is basic. */
    AUTO("auto"),
    /** Pilots with linear interpolation: the baseline. */
    LS("ls"),
    /** Pilots, filtered in time and frequency to suit the measured echoes, Doppler and noise. */
    WIENER("wiener"),
    /** Wiener, then soft data cells act as pilots around blocks that failed. DVB-SH only. */
    VBEM("vbem"),
    /** As VB-EM, but each estimate is the prior of the next, and its variance counts as noise. DVB-SH only. */
    IMPROVED_VBEM("improved-vbem");

    private final String spelling;

    Estimator(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
