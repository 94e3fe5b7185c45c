package dev.layercast.receiver.dvbsh;

/**
 * Every threshold by which DVB-SH judges a codeword before it decodes it. The <i>information ratio</i> is the mutual
 * information of the soft bits over what eight log-MAP iterations need for a bit error rate of 1e-5. Near 1, a decibel
 * is 0.17 at rate 1/3 and 0.12 at rate 2/3. {@code TurboLadderTest} holds the decoders to the cliffs named here.
 */
final class InformationRatios {
    /**
     * The cliff of thirty log-MAP iterations lies within 0.05 below this, the further the lower the rate. There a codeword
     * takes most of them, and the budget cannot pay that for every codeword.
     */
    static final float RESCUE_FLOOR = 0.94f;

    /** Without a budget, rescue tries down to the cliff of the lowest rate. */
    static final float CLIFF = 0.89f;

    /** Eight max-log iterations decode nothing below this, so the first pass spends no time there. */
    static final float FIRST_PASS_FLOOR = 0.93f;

    /** The twelve log-MAP iterations of a probe for the frame's start mostly succeed from here on. */
    static final float PROBE_FLOOR = 0.99f;

    /** Max-log loses about 0.3 dB against log-MAP, so from here on it will do, at a quarter of the cost. */
    static final float MAX_LOG_SUFFICES = 1.07f;

    /** The ratio of one cycle scatters by 0.03 at most, so one above this shows a codeword that is worth a first pass. */
    static final float CLEAR_FROM_ONE_CYCLE = 1;

    /** A codeword that the start of a reception cuts is erased in a regular pattern, which costs up to 1 dB more. */
    static final float CUT_CODEWORD_FLOOR = 1.15f;

    /** A smaller gain, 0.02 dB, does not change the outcome of another try. */
    static final float LEAST_GAIN = 0.003f;

    private InformationRatios() {}
}
