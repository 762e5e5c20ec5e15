package org.gaitstream.benchmarks;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "throughput", description = "Samples per CPU-second of the Flink process, from Kafka to Kafka.")
final class Throughput extends Measurement {
    /** A cheap case takes crowds until it has run this long. */
    private static final double LEAST_CPU_S = 4;

    @Option(names = "--subjects", paramLabel = "N", description = "How many walk at once (default: 200).")
    int subjects = 200;

    @Option(names = "--seconds", paramLabel = "S", description = "Each walk's length (default: 60; dear methods 30).")
    @Nullable
    Integer seconds;

    private double floorPerCpuS;

    @Override
    List<String> cases() {
        return List.of("floor", "feet", "full_body", "full_body_rocksdb", "planar", "chain", "multimodal", "backfill");
    }

    @Override
    Figures measure(String name, Lab lab) throws Exception {
        Outfit outfit = switch (name) {
            case "feet" -> Outfit.FEET;
            case "planar" -> Outfit.PLANAR;
            case "chain" -> Outfit.CHAIN;
            case "multimodal" -> Outfit.MULTIMODAL;
            default -> Outfit.FULL_BODY;
        };
        boolean brief = quick || outfit == Outfit.CHAIN || outfit == Outfit.MULTIMODAL;
        int walkS = Objects.requireNonNullElse(seconds, brief ? 30 : 60);
        int count = quick ? Walk.PEOPLE : subjects;
        Cost cost = Cost.NONE;
        try (Job job = start(name, lab)) {
            List<Walk> people = Walk.people(outfit, walkS);
            if (!quick) {
                job.warmUp(people);
            }
            do {
                cost = cost.plus(job.analyse(new Crowd(lab.newName(), people, count)));
            } while (!quick && cost.cpuS() < LEAST_CPU_S);
        }
        if (name.equals("floor")) {
            floorPerCpuS = cost.samplesPerCpuS();
        }
        double subjectS = (double) cost.samples() / outfit.samplesPerS();
        Figures figures = new Figures().with("samples_per_cpu_s", cost.samplesPerCpuS());
        if (floorPerCpuS > 0) {
            figures.with("of_floor", cost.samplesPerCpuS() / floorPerCpuS);
        }
        return figures.with("subjects_per_core", subjectS / cost.cpuS())
                .with("subjects", count)
                .with("walk_s", walkS)
                .with("cpu_s", cost.cpuS())
                .with("in_bytes_per_subject_s", cost.bytesIn() / subjectS)
                .with("out_bytes_per_subject_s", cost.bytesOut() / subjectS);
    }

    private static Job start(String name, Lab lab) throws Exception {
        return switch (name) {
            case "floor" -> FloorJob.start(lab);
            case "backfill" -> new BackfillJob(lab);
            case "full_body_rocksdb" -> LiveJob.start(lab, "--flink=state.backend.type=rocksdb");
            default -> LiveJob.start(lab);
        };
    }
}
