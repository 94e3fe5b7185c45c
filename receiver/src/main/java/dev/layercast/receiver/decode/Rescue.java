package dev.layercast.receiver.decode;

/** The second try at the failed blocks of one reception. It sees every block in order, and gives out the packets. */
interface Rescue {
    /** Takes a block, which it copies, and returns the row before which every block that was due is finished. */
    long accept(Block block);

    /** Gives out what is left. */
    void finish();
}
