package dev.layercast.io.hackrf;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the attached boards. */
public final class Boards {
    /** What to say when there is none. */
    public static final String NONE_FOUND =
            "no HackRF found; check that its cable carries data, and that a PortaPack is in HackRF mode";

    /**
     * One attached board. A field that could not be read is empty.
     *
     * @param problem why it cannot be used now, and what to do about that
     */
    public record Listing(String serial, String model, String firmware, Optional<String> problem) {}

    private Boards() {}

    /** Lists the boards. Any that no program is using is left switched off. */
    public static List<Listing> list() throws HackRfException {
        try (UsbBus bus = UsbBus.open()) {
            return bus.boards().stream().map(Boards::describe).toList();
        }
    }

    /** Claims the one board whose serial number ends in {@code serial} or, if that is empty, the first free one. */
    static Board claim(UsbBus bus, String serial) throws HackRfException {
        var matches = new ArrayList<Board>();
        var problems = new ArrayList<HackRfException>();
        var others = new ArrayList<String>();
        for (UsbBus.Attached attached : bus.boards()) {
            try {
                var board = new Board(attached);
                if (board.serial().toLowerCase(Locale.ROOT).endsWith(serial.toLowerCase(Locale.ROOT))) {
                    matches.add(board);
                } else {
                    others.add(board.name());
                    board.close();
                }
            } catch (HackRfException e) {
                problems.add(e);
            }
        }
        try {
            if (!serial.isEmpty() && matches.size() > 1) {
                throw new HackRfException("more than one HackRF has a serial number that ends in " + serial
                        + "; give more digits, as listed by layercast devices");
            }
            for (int i = 0; i < matches.size(); i++) {
                try {
                    matches.get(i).claim();
                    return matches.remove(i);
                } catch (HackRfException e) {
                    problems.add(0, e);
                }
            }
        } finally {
            matches.forEach(Board::close);
        }
        if (!problems.isEmpty()) {
            throw problems.get(0);
        }
        throw new HackRfException(
                others.isEmpty()
                        ? NONE_FOUND
                        : "no HackRF has a serial number that ends in " + serial + "; found "
                                + String.join(", ", others));
    }

    private static Listing describe(UsbBus.Attached attached) {
        String serial = "";
        String model = "";
        String firmware = "";
        try (var board = new Board(attached)) {
            serial = board.serial();
            model = board.modelName();
            firmware = board.firmware();
            board.claim();
            return new Listing(serial, model, firmware, Optional.empty());
        } catch (HackRfException e) {
            return new Listing(serial, model, firmware, Optional.ofNullable(e.getMessage()));
        }
    }
}
