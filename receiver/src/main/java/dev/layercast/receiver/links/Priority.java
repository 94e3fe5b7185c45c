package dev.layercast.receiver.links;

import java.util.List;

/** A layer of a simulated link. Unlike a DVB signal, a link may have three. A single stream is HP. */
public enum Priority {
    HP,
    MP,
    LP;

    /** The layers of a link with one, two or three streams. */
    public static List<Priority> of(int streams) {
        return streams == 2 ? List.of(HP, LP) : List.of(values()).subList(0, streams);
    }
}
