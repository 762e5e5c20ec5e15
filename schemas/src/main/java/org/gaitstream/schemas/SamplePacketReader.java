package org.gaitstream.schemas;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.Decoder;

/**
 * Reads today's {@link SamplePacket}, which is nearly all of the job's input, without boxing each number or resolving
 * schemas. The bytes must have passed {@link LengthCheck}.
 */
final class SamplePacketReader {
    private SamplePacketReader() {}

    static SamplePacket read(Decoder in) throws IOException {
        return new SamplePacket(
                in.readString(),
                in.readString(),
                in.readString(),
                in.readLong(),
                longs(in),
                floats(in),
                floats(in),
                floats(in),
                in.readBoolean());
    }

    private static List<Long> longs(Decoder in) throws IOException {
        long[] values = {};
        int size = 0;
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            int end = size + (int) block;
            values = end > values.length ? Arrays.copyOf(values, Math.max(end, 2 * size)) : values;
            while (size < end) {
                values[size++] = in.readLong();
            }
        }
        return PrimitiveLists.of(size == values.length ? values : Arrays.copyOf(values, size));
    }

    private static List<Float> floats(Decoder in) throws IOException {
        float[] values = {};
        int size = 0;
        for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
            int end = size + (int) block;
            values = end > values.length ? Arrays.copyOf(values, Math.max(end, 2 * size)) : values;
            while (size < end) {
                values[size++] = in.readFloat();
            }
        }
        return PrimitiveLists.of(size == values.length ? values : Arrays.copyOf(values, size));
    }
}
