package dev.layercast.receiver.links;

/**
 * A measurement of a link's own, beside the error rates.
 *
 * @param key names its column and its plot's file
 * @param title says what it is on an axis or in a legend
 */
public record Figure(String key, String title) {}
