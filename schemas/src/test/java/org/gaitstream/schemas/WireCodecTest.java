package org.gaitstream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.gaitstream.schemas.WireException.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireCodecTest {
    private static final SamplePacket PACKET = SamplePacket.newBuilder()
            .setSubject("åse")
            .setRecording("walk")
            .setSensor("left_foot")
            .setSequence(3)
            .setTimeUs(PrimitiveLists.of(new long[] {0, 10_000}))
            .setAccMps2(PrimitiveLists.of(new float[] {0, 0, 9.8f, 0, 0.1f, 9.7f}))
            .setGyrRadps(PrimitiveLists.of(new float[] {1, 2, 3, 4, 5, 6}))
            .build();

    private final WireCodec codec = new WireCodec();
    private final byte[] valid = codec.encode(PACKET);

    @Test
    void readsWhatItWroteWithoutAvroTrustingThePackage() throws WireException {
        assertThat(System.getProperty("org.apache.avro.SERIALIZABLE_PACKAGES")).isNull();
        assertThat(codec.decode(valid)).isEqualTo(PACKET);
    }

    @Test
    void readsArraysThatAnotherEncoderSplitsIntoBlocks() throws Exception {
        SamplePacket packet = SamplePacket.newBuilder(PACKET)
                .setTimeUs(PrimitiveLists.of(new Random(1).longs(100).toArray()))
                .setMag(new Random(2)
                        .doubles(300)
                        .mapToObj(value -> (float) value)
                        .toList())
                .build();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(WireCodec.header(packet.getSchema()));
        BinaryEncoder encoder = new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(bytes, null);
        packet.customEncode(encoder);
        encoder.flush();

        assertThat(bytes.size()).isGreaterThan(codec.encode(packet).length);
        assertThat(codec.decode(bytes.toByteArray())).isEqualTo(packet);
    }

    @Test
    void keepsEveryDigitOfAPosition() throws WireException {
        double[] positionsM = {12_345.678901234, Double.NaN, -0.1};
        PoseBlock block = new PoseBlock(
                "a",
                "r",
                "1",
                "h",
                0L,
                10_000L,
                1,
                Map.of(),
                Map.of("pelvis", PrimitiveLists.of(positionsM)),
                Map.of());
        PoseBlock read = (PoseBlock) codec.decode(codec.encode(block));
        assertThat(Arrays.toString(PrimitiveLists.toDoubles(read.getPositionsM().get("pelvis"))))
                .isEqualTo(Arrays.toString(positionsM));
    }

    @Test
    void writesPosesAsAvrosOwnEncoderDoes() throws IOException {
        PoseBlock block = new PoseBlock(
                "åse",
                "r",
                "1",
                "h",
                -5L,
                10_000L,
                2,
                Map.of("knee", PrimitiveLists.of(new float[] {1, Float.NaN}), "none", List.of()),
                Map.of("pelvis", List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0)),
                Map.of());
        ByteBuffer general =
                new BinaryMessageEncoder<GenericRecord>(GenericData.get(), block.getSchema()).encode(block);
        assertThat(ByteBuffer.wrap(codec.encode(block))).isEqualTo(general);
    }

    @Test
    void writesWhatAvrosOwnDecoderReads() throws IOException {
        GenericRecord read =
                new BinaryMessageDecoder<GenericRecord>(GenericData.get(), SamplePacket.getClassSchema()).decode(valid);
        assertThat(read.get("sequence")).isEqualTo(3L);
    }

    @Test
    void readsAnEarlierSchemaOnlyIfItKnowsIt() throws Exception {
        Schema earlier = SchemaBuilder.record("org.gaitstream.schemas.RecordingEnd")
                .fields()
                .requiredString("subject")
                .requiredInt("since_removed")
                .requiredString("recording")
                .endRecord();
        byte[] old = new BinaryMessageEncoder<GenericRecord>(GenericData.get(), earlier)
                .encode(new GenericRecordBuilder(earlier)
                        .set("subject", "a")
                        .set("since_removed", 7)
                        .set("recording", "r")
                        .build())
                .array();

        assertThat(new WireCodec(List.of(earlier)).decode(old))
                .isEqualTo(new RecordingEnd("a", "r", Map.of(), Map.of(), null));
        assertThat(failure(old).fault()).isEqualTo(Fault.UNKNOWN_SCHEMA);
    }

    @Test
    void aReaderThatKnowsTheTypeReadsALaterVersion() throws WireException {
        byte[] later = Arrays.copyOf(valid, valid.length + 8);
        later[5]++;

        assertThat(codec.decode(later, SamplePacket.class)).isEqualTo(PACKET);
        assertThat(failure(later).fault()).isEqualTo(Fault.UNKNOWN_SCHEMA);
        assertThatThrownBy(() -> codec.decode(valid, StrideRecord.class))
                .hasMessage("the record is a SamplePacket, not a StrideRecord");
    }

    @Test
    void refusesEveryTruncationAndTrailingBytes() {
        for (int length = 0; length < valid.length; length++) {
            assertThat(failure(Arrays.copyOf(valid, length)).fault()).isEqualTo(Fault.MALFORMED);
        }
        assertThat(failure(Arrays.copyOf(valid, valid.length + 2))).hasMessageContaining("2 bytes follow");
        assertThat(failure(null).fault()).isEqualTo(Fault.MALFORMED);
        assertThat(failure(new byte[Limits.RECORD_BYTES + 1]).fault()).isEqualTo(Fault.OVERSIZED);
    }

    @Test
    void aDamagedRecordNeverPoisonsTheNext() throws WireException {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 5_000; i++) {
            byte[] damaged = valid.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            refused += failure(damaged) == null ? 0 : 1;
            assertThat(codec.decode(valid)).isEqualTo(PACKET);
        }
        assertThat(refused).isGreaterThan(500);
    }

    @Test
    void aRecordThatCannotBeEncodedLeavesNothingBehind() {
        assertThatThrownBy(() -> codec.encode(new RecordingEnd("a", null, Map.of(), Map.of(), null)))
                .isInstanceOf(NullPointerException.class);
        assertThat(codec.encode(PACKET)).isEqualTo(valid);
    }

    @ParameterizedTest
    @ValueSource(longs = {2_000_000_000, -2_000_000_000, Long.MAX_VALUE, Long.MIN_VALUE})
    void aLyingLengthIsCaughtBeforeAvroSeesIt(long length) throws IOException {
        for (int honestStrings : new int[] {0, 3}) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
            encoder.writeFixed(WireCodec.header(SamplePacket.getClassSchema()));
            for (int i = 0; i < honestStrings; i++) {
                encoder.writeString("a");
            }
            if (honestStrings > 0) {
                encoder.writeLong(0);
            }
            encoder.writeLong(length);
            encoder.writeFixed(new byte[8]);
            assertThat(failure(bytes.toByteArray())).hasMessageContaining("but only");
        }
    }

    private WireException failure(byte[] value) {
        return catchThrowableOfType(WireException.class, () -> codec.decode(value));
    }
}
