package dev.layercast.tools.sim.engine;

import java.math.BigDecimal;

/** Equally spaced points in dB, both ends included. They are decimal, so that steps of 0.1 meet the end exactly. */
public record SnrRange(BigDecimal from, BigDecimal to, BigDecimal step) {
    private static final int LARGEST_DB = 100;
    private static final int MOST_POINTS = 1000;

    public SnrRange {
        if (step.signum() <= 0 || from.compareTo(to) > 0) {
            throw new IllegalArgumentException("the range must rise, with a step above 0, as in 0:10:0.5");
        }
        if (to.subtract(from).compareTo(step.multiply(BigDecimal.valueOf(MOST_POINTS))) >= 0) {
            throw new IllegalArgumentException("the range has more than " + MOST_POINTS + " points; use a larger step");
        }
    }

    /** Reads {@code FROM:TO:STEP}, or one number for a single point. */
    public static SnrRange parse(String text) {
        String[] parts = text.split(":", -1);
        return switch (parts.length) {
            case 1 -> new SnrRange(decibels(parts[0]), decibels(parts[0]), BigDecimal.ONE);
            case 3 -> new SnrRange(decibels(parts[0]), decibels(parts[1]), decibels(parts[2]));
            default -> throw new IllegalArgumentException("write FROM:TO:STEP in dB, as in 0:10:0.5");
        };
    }

    public int points() {
        return to.subtract(from).divideToIntegralValue(step).intValue() + 1;
    }

    public double db(int point) {
        return from.add(step.multiply(BigDecimal.valueOf(point))).doubleValue();
    }

    @Override
    public String toString() {
        return from.toPlainString() + ":" + to.toPlainString() + ":" + step.toPlainString();
    }

    private static BigDecimal decibels(String text) {
        if (!text.matches("[-+]?(\\d{1,9}(\\.\\d{0,9})?|\\.\\d{1,9})")
                || Math.abs(Double.parseDouble(text)) > LARGEST_DB) {
            throw new IllegalArgumentException("write FROM:TO:STEP with numbers within " + LARGEST_DB + " dB of 0");
        }
        return new BigDecimal(text).stripTrailingZeros();
    }
}
