package org.gaitstream.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.io.Encoder;

/** Writes a {@link PoseBlock}, which is nearly all of the job's output, a series at a time and without boxing. */
final class PoseBlockWriter {
    private PoseBlockWriter() {}

    static void write(PoseBlock block, Encoder out) throws IOException {
        out.writeString(block.getSubject());
        out.writeString(block.getRecording());
        out.writeString(block.getSoftwareVersion());
        out.writeString(block.getSettingsHash());
        out.writeLong(block.getStartUs());
        out.writeLong(block.getPeriodUs());
        out.writeInt(block.getFrames());
        write(block.getAnglesDeg(), PoseBlockWriter::floats, out);
        write(block.getPositionsM(), PoseBlockWriter::doubles, out);
        write(block.getOrientations(), PoseBlockWriter::floats, out);
    }

    private static <N> void write(Map<String, List<N>> series, Function<List<N>, byte[]> packed, Encoder out)
            throws IOException {
        out.writeMapStart();
        out.setItemCount(series.size());
        for (Map.Entry<String, List<N>> entry : series.entrySet()) {
            out.writeString(entry.getKey());
            out.writeArrayStart();
            out.setItemCount(entry.getValue().size());
            out.writeFixed(packed.apply(entry.getValue()));
            out.writeArrayEnd();
        }
        out.writeMapEnd();
    }

    private static byte[] floats(List<Float> values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.size() * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(PrimitiveLists.sharedFloats(values));
        return bytes.array();
    }

    private static byte[] doubles(List<Double> values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.size() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(PrimitiveLists.sharedDoubles(values));
        return bytes.array();
    }
}
