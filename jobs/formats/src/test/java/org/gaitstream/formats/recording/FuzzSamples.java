package org.gaitstream.formats.recording;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;

/** A small sound folder in each form that we read, as its files' names and texts. */
final class FuzzSamples {
    private static final int ROWS = 12;
    private static final String RATE = "{\"rate_hz\": 100}";
    private static final String OURS = table(
            "time_s,acc_x,acc_y,acc_z,gyr_x,gyr_y,gyr_z,mag_x,mag_y,mag_z",
            i -> seconds(i) + ",0.1,0.2,9.8,0.01,0.02,0.03,20,5,-40");
    private static final String XIO = "Gyroscope X (deg/s),Gyroscope Y (deg/s),Gyroscope Z (deg/s),"
            + "Accelerometer X (g),Accelerometer Y (g),Accelerometer Z (g)";
    private static final String XIO_ROW = ",0.5,-0.25,0.75,0.01,0.02,0.99";

    private FuzzSamples() {}

    static List<Named<Map<String, String>>> all() {
        return List.of(
                folder("ours", "pelvis.csv", OURS),
                folder("description", "unit7.csv", OURS, "subject.json", """
                        {"id": "Åse", "height_m": "175 cm", "thigh_m": 0.42, "foot_m": 0,26, "rate_hz": 100,
                         "start_time": "2026-03-14 09:30:00", "time_zone": "Europe/Dublin",
                         "sensors": {"left_foot": "unit7.csv"}}"""),
                folder(
                        "spreadsheet",
                        "LeftFoot.csv",
                        table(
                                "Walk 3\n\nTime;Acc X;Acc Y;Acc Z;Gyr X;Gyr Y;Gyr Z\nms;g;g;g;deg/s;deg/s;deg/s",
                                i -> 10 * i + ";0,01;0,02;0,99;0,5;-0,25;\"0,75\"")),
                folder(
                        "ISO times",
                        "pelvis.csv",
                        table(
                                "timestamp acc_x acc_y acc_z gyr_x gyr_y gyr_z",
                                i -> Instant.ofEpochMilli(1_700_000_000_000L + 10L * i)
                                        + "  0.1  0.2  9.8  0.01 0.02 0.03")),
                folder(
                        "camera",
                        "camera_1.csv",
                        table(
                                "time_s,joint,x,y,z,state",
                                i -> seconds(i / 2 * 3) + (i % 2 == 0 ? ",spine_base" : ",KneeLeft")
                                        + ",0.1,0.2,2.5,tracked")),
                folder(
                        "Xsens",
                        "pelvis.txt",
                        table(
                                "// Update Rate: 100.0Hz\nPacketCounter\tSampleTimeFine\tAcc_X\tAcc_Y\tAcc_Z\tGyr_X\tGyr_Y\tGyr_Z",
                                i -> (65_530 + i) % 65_536 + "\t\t0.1\t0.2\t9.8\t0.01\t0.02\t0.03")),
                folder(
                        "DOT",
                        "pelvis.csv",
                        table(
                                "sep=,\nDeviceTag:,pelvis\n\nPacketCounter,SampleTimeFine,dq_W,dq_X,dq_Y,dq_Z,dv[1],dv[2],dv[3],",
                                i -> i + ", " + (4_294_900_000L + 16_667L * i) % (1L << 32)
                                        + ", 1.0, 0.001, 0.0, 0.0, 0.0, 0.01, 0.163,")),
                folder(
                        "x-IMU",
                        "subject.json",
                        RATE,
                        "pelvis.csv",
                        table("Packet number," + XIO, i -> 3 * i + XIO_ROW)),
                folder(
                        "x-IMU3",
                        "subject.json",
                        "{\"sensors\": {\"pelvis\": \"Inertial.csv\"}}",
                        "Inertial.csv",
                        table("Timestamp (us)," + XIO, i -> 19_000_000 + 10_000 * i + XIO_ROW),
                        "Magnetometer.csv",
                        table(
                                "Timestamp (us),X (a.u.),Y (a.u.),Z (a.u.)",
                                i -> 19_000_000 + 50_000 * i + ",0.1,0.4,-1.1")),
                folder(
                        "Shimmer",
                        "pelvis.csv",
                        table(
                                "\"sep=;\"\nShimmer_AB12_Timestamp_Unix_CAL;" + axes("Shimmer_AB12_Accel_LN_%s_CAL;")
                                        + axes("Shimmer_AB12_Gyro_%s_CAL;") + "\nms;" + "m/(s^2);".repeat(3)
                                        + "deg/s;".repeat(3),
                                i -> 1.6e12 + 10.0 * i + ";0.1;0.2;9.8;0.5;-0.25;0.75;")),
                folder(
                        "APDM",
                        "trial.csv",
                        table(
                                "Test Name:,Walk\nSample Rate:,100,Hz\nTime" + apdm("Lumbar") + apdm("Left Foot")
                                        + "\ns" + (",m/s^2".repeat(3) + ",rad/s".repeat(3)).repeat(2),
                                i -> seconds(i) + ",0.1,0.2,9.8,0.01,0.02,0.03".repeat(2))),
                folder(
                        "APDM format 7",
                        "trial.csv",
                        table(
                                "Format=7,1234,,,Lumbar,,,,,,,,,,\nTime,Accelerometer,,,Gyroscope,,,Magnetometer,,,Barometer,Orientation,,,"
                                        + "\n,X,Y,Z,X,Y,Z,X,Y,Z,,S,X,Y,Z",
                                i -> 1_600_000_000_000_000L + 10_000L * i
                                        + ",0.1,0.2,9.8,0.01,0.02,0.03,20,5,-40,100,1,0,0,0")));
    }

    static String strides() {
        return table(
                "side,start_s,end_s,length_m", i -> (i % 2 == 0 ? "left," : "right,") + i + "," + (i + 1) + ",1.25");
    }

    private static String apdm(String sensor) {
        return axes("," + sensor + "/Acceleration/%s") + axes("," + sensor + "/Angular Velocity/%s");
    }

    private static String axes(String name) {
        return name.replace("%s", "X") + name.replace("%s", "Y") + name.replace("%s", "Z");
    }

    private static String seconds(int row) {
        return String.format(Locale.ROOT, "%.2f", row / 100.0);
    }

    private static String table(String header, IntFunction<String> row) {
        return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static Named<Map<String, String>> folder(String form, String... namesAndTexts) {
        return Named.of(
                form,
                IntStream.range(0, namesAndTexts.length / 2)
                        .boxed()
                        .collect(Collectors.toMap(i -> namesAndTexts[2 * i], i -> namesAndTexts[2 * i + 1])));
    }
}
