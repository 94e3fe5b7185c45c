package dev.layercast.receiver.decode;

/** One worker's decoder for the blocks of one reception. It decodes the cheap way, and changes only the block. */
interface FirstPass {
    void decode(Block block);
}
