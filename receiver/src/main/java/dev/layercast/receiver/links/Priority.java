package dev.layercast.receiver.links;

import dev.layercast.receiver.Layer;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A layer of any waveform, or of a simulated link. There may be three, where the public {@link Layer} has the two of DVB
 * and can gain no more. A single stream is HP.
 */
public enum Priority {
    HP,
    MP,
    LP;

    /** The layers of a link with one, two or three streams. */
    public static List<Priority> of(int streams) {
        return streams == 2 ? List.of(HP, LP) : List.of(values()).subList(0, streams);
    }

    public static Priority of(Layer layer) {
        return layer == Layer.HP ? HP : LP;
    }

    public static <T> Map<Priority, T> keysOf(Map<Layer, ? extends T> byLayer) {
        Map<Priority, T> byPriority = new EnumMap<>(Priority.class);
        byLayer.forEach((layer, value) -> byPriority.put(of(layer), value));
        return byPriority;
    }

    /** @throws IllegalStateException for MP, which DVB lacks */
    public Layer ofDvb() {
        if (this == MP) {
            throw new IllegalStateException("DVB has no middle layer");
        }
        return this == HP ? Layer.HP : Layer.LP;
    }

    /** What tells its test packets and null packets from the other layers'. HP and LP have those of {@link Layer}. */
    public int streamNumber() {
        return switch (this) {
            case HP -> 0;
            case LP -> 1;
            case MP -> 2;
        };
    }

    /** As it is spelt in options, keys and columns. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
