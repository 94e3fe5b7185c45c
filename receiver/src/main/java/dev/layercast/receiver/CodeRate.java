package dev.layercast.receiver;

/** The rate of the inner code. Names ending in C are the complementary puncturing patterns of DVB-SH. */
public enum CodeRate {
    R1_5("1/5", 1, 5),
    R2_9("2/9", 2, 9),
    R1_4("1/4", 1, 4),
    R2_7("2/7", 2, 7),
    R1_3("1/3", 1, 3),
    R1_3C("1/3c", 1, 3),
    R2_5("2/5", 2, 5),
    R2_5C("2/5c", 2, 5),
    R1_2("1/2", 1, 2),
    R1_2C("1/2c", 1, 2),
    R2_3("2/3", 2, 3),
    R2_3C("2/3c", 2, 3),
    R3_4("3/4", 3, 4),
    R5_6("5/6", 5, 6),
    R7_8("7/8", 7, 8);

    private final String spelling;
    private final int numerator;
    private final int denominator;

    CodeRate(String spelling, int numerator, int denominator) {
        this.spelling = spelling;
        this.numerator = numerator;
        this.denominator = denominator;
    }

    /** Data bits for every {@link #denominator} coded bits. */
    public int numerator() {
        return numerator;
    }

    /** Coded bits for every {@link #numerator} data bits. */
    public int denominator() {
        return denominator;
    }

    /** Whether the standard has this rate. */
    public boolean isIn(Standard standard) {
        return switch (this) {
            case R1_2, R2_3 -> true;
            case R3_4, R5_6, R7_8 -> standard == Standard.DVB_T;
            default -> standard == Standard.DVB_SH;
        };
    }

    @Override
    public String toString() {
        return spelling;
    }
}
