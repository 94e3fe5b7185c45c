package dev.layercast.io.programme;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * One entry of an SDT (EN 300 468 clause 5.2.3).
 *
 * @param alone the body of an SDT that holds nothing else
 */
record Service(Programme programme, Section section, ByteBuffer alone) {
    private static final int NETWORK_BYTES = 3;
    private static final int ENTRY_HEADER_BYTES = 5;
    private static final int SERVICE_DESCRIPTOR = 0x48;

    /** The bits that say that an EIT describes it. */
    private static final int EIT_FLAGS = 3;

    static List<Service> in(Section section) {
        var services = new ArrayList<Service>();
        ByteBuffer body = section.body();
        ByteBuffer network = Section.take(body, NETWORK_BYTES);
        while (body.remaining() >= ENTRY_HEADER_BYTES) {
            short number = body.getShort();
            byte flags = body.get();
            int status = body.getShort();
            ByteBuffer descriptors = Section.take(body, status & 0xFFF);
            ByteBuffer alone = ByteBuffer.allocate(NETWORK_BYTES + ENTRY_HEADER_BYTES + descriptors.remaining())
                    .put(network.duplicate())
                    .putShort(number)
                    .put((byte) (flags & ~EIT_FLAGS))
                    .putShort((short) (status & 0xF000 | descriptors.remaining()))
                    .put(descriptors.duplicate());
            services.add(new Service(named(number & 0xFFFF, descriptors), section, alone.flip()));
        }
        return services;
    }

    /** Clause 6.2.33. */
    private static Programme named(int number, ByteBuffer descriptors) {
        while (descriptors.hasRemaining()) {
            int tag = descriptors.get();
            ByteBuffer fields = counted(descriptors);
            if (tag == SERVICE_DESCRIPTOR && fields.hasRemaining()) {
                fields.get(); // the type of service
                String provider = DvbText.decode(counted(fields));
                return new Programme(number, DvbText.decode(counted(fields)), provider);
            }
        }
        return new Programme(number, null, null);
    }

    /** Takes a field that follows a byte with its length. */
    static ByteBuffer counted(ByteBuffer from) {
        return Section.take(from, from.hasRemaining() ? from.get() & 0xFF : 0);
    }
}
