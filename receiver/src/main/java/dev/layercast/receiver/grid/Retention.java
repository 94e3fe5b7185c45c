package dev.layercast.receiver.grid;

/**
 * Which rows a grid holds, and in which slot. One thread appends rows and one settles them; any may ask for a slot. A
 * row that has been given up is refused at once, and not only when a new one has taken its slot.
 */
public final class Retention {
    private final long firstRow;
    private final Reach reach;
    private final int capacity;
    private volatile long endRow;
    private volatile long oldestRow;

    /** The writer may be {@code slackRows} further ahead than rescue needs it to be. */
    public Retention(long firstRow, Reach reach, int slackRows) {
        this.firstRow = firstRow;
        this.reach = reach;
        // Rescue looks ahead from the oldest block that it holds, and the next block is due at most as far again.
        capacity = reach.backRows() + 2 * reach.aheadRows() + reach.feedbackRows() + slackRows;
        endRow = firstRow;
        oldestRow = firstRow - reach.backRows();
    }

    public Reach reach() {
        return reach;
    }

    public int capacity() {
        return capacity;
    }

    public long firstRow() {
        return firstRow;
    }

    /** The number of the next row. */
    public long endRow() {
        return endRow;
    }

    /** Whether the next row would replace only one that has been given up. */
    public boolean hasRoom() {
        return endRow - capacity < oldestRow;
    }

    /** Says that every block that was due before this row is finished, and gives up the rows that only they needed. */
    public void settle(long dueRow) {
        oldestRow = oldestRowFor(dueRow);
    }

    /** The oldest row that is sure to be held while a block that was due at this row is unfinished. */
    public long oldestRowFor(long dueRow) {
        return dueRow - reach.backRows();
    }

    /** Makes room for a row, which must be the next. */
    void append(long row) {
        if (row != endRow || !hasRoom()) {
            throw outside(row);
        }
        endRow = row + 1;
    }

    /** @throws IllegalStateException if the row is not held */
    int slot(long row) {
        if (row < firstRow || row < oldestRow || row >= endRow) {
            throw outside(row);
        }
        return Math.floorMod(row, capacity);
    }

    private IllegalStateException outside(long row) {
        return new IllegalStateException("row " + row + " does not fit a grid that holds "
                + Math.max(firstRow, oldestRow) + " to " + (endRow - 1));
    }
}
