package dev.layercast.receiver.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What has been found, at frequencies of one scale. Each thing stands once, however often it was seen. */
public final class Findings {
    /** A multiplex's shoulders and the error of its edges reach this share of its width beyond its carriers. */
    private static final double SHOULDER = 0.02;

    private final List<Multiplex> multiplexes = new ArrayList<>();
    private final List<Occupied> occupied = new ArrayList<>();

    /** Lowest first. */
    public List<Multiplex> multiplexes() {
        return multiplexes.stream()
                .sorted(Comparator.comparingDouble(Multiplex::centreHz))
                .toList();
    }

    /** What no multiplex accounts for, lowest first. */
    public List<Occupied> unreceived() {
        return occupied.stream()
                .filter(part -> !accountsFor(part.span()))
                .sorted(Comparator.comparingDouble(part -> part.span().fromHz()))
                .toList();
    }

    /** Whether multiplexes fill most of a span. */
    public boolean accountsFor(Span span) {
        double filledHz = multiplexes.stream()
                .map(known -> Span.around(
                        known.centreHz(), (1 + 2 * SHOULDER) * known.span().widthHz()))
                .mapToDouble(known -> Math.max(0, known.within(span).widthHz()))
                .sum();
        return filledHz > span.widthHz() / 2;
    }

    /** Takes in findings whose frequencies count from {@code centreHz}, as far as they lie in {@code band}. */
    public void addAll(Findings others, double centreHz, Span band) {
        others.multiplexes.stream()
                .map(multiplex -> multiplex.shifted(centreHz))
                .filter(multiplex -> multiplex.span().within(band).widthHz() > 0)
                .forEach(this::add);
        for (Occupied part : others.unreceived()) {
            Span inside = part.span().shifted(centreHz).within(band);
            if (inside.widthHz() > 0) {
                add(new Occupied(inside, part.levelDb()));
            }
        }
    }

    void add(Multiplex multiplex) {
        if (!accountsFor(multiplex.span())) {
            multiplexes.add(multiplex);
        }
    }

    void add(Occupied part) {
        List<Occupied> touching = occupied.stream()
                .filter(known -> known.span().within(part.span()).widthHz() > 0)
                .toList();
        occupied.removeAll(touching);
        occupied.add(touching.stream().reduce(part, Occupied::joinedWith));
    }
}
