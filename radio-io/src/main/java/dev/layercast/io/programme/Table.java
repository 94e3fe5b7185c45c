package dev.layercast.io.programme;

import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;

/** The sections of one table, in its latest version. */
final class Table {
    private final SortedMap<Integer, Section> sections = new TreeMap<>();

    /** Returns whether that has changed anything. */
    boolean add(Section section) {
        if (section.isSameAs(sections.get(section.number()))) {
            return false;
        }
        sections.values().removeIf(old -> old.version() != section.version() || old.subject() != section.subject());
        sections.put(section.number(), section);
        return true;
    }

    Collection<Section> sections() {
        return sections.values();
    }

    boolean isComplete() {
        return !sections.isEmpty() && sections().stream().allMatch(section -> section.lastNumber() < sections.size());
    }
}
