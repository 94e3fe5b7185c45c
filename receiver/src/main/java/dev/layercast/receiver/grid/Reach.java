package dev.layercast.receiver.grid;

/**
 * How far the work on a block reaches in the grid, in rows. A block is <i>due</i> once its last row has arrived.
 *
 * @param blockRows how far a block itself reaches back from where it is due
 * @param neighbourRows how far the blocks that share its cells may stick out at either end
 * @param refinerRows how far a refiner reads around a row
 * @param feedbackRows how much later the last block is due that has cells in one of its rows
 * @param alwaysKeepsCells whether rescue needs the cells of every row, and not only of those with much interference
 *     between carriers
 */
public record Reach(int blockRows, int neighbourRows, int refinerRows, int feedbackRows, boolean alwaysKeepsCells) {
    /** Work on a block touches no row further back than this from where the block is due. */
    public int backRows() {
        return blockRows + neighbourRows + refinerRows;
    }

    /** Rescue waits for so many more rows before it works on a block, and for the feedback rows too where they pay. */
    public int aheadRows() {
        return Math.max(neighbourRows, refinerRows);
    }
}
