package dev.layercast.receiver;

/** A broadcast standard. */
public enum Standard {
    /** ETSI EN 302 583, the OFDM mode. */
    DVB_SH("sh", "DVB-SH"),
    /** ETSI EN 300 744. */
    DVB_T("t", "DVB-T");

    private final String spelling;
    private final String title;

    Standard(String spelling, String title) {
        this.spelling = spelling;
        this.title = title;
    }

    /** The name as people write it. */
    public String title() {
        return title;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
