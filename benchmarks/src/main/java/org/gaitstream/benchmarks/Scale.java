package org.gaitstream.benchmarks;

import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(name = "scale", description = "CPU, state and checkpoints as subjects, recordings and parallelism grow.")
final class Scale extends Measurement {
    private record Case(String name, Outfit outfit, int subjects, int seconds, int parallelism) {}

    private static final List<Case> CASES = List.of(
            new Case("feet_100", Outfit.FEET, 100, 20, 1),
            new Case("feet_1000", Outfit.FEET, 1_000, 20, 1),
            new Case("feet_short", Outfit.FEET, 100, 60, 1),
            new Case("feet_long", Outfit.FEET, 100, 600, 1),
            new Case("feet_10000", Outfit.FEET, 10_000, 20, 1),
            new Case("full_body_short", Outfit.FULL_BODY, 100, 60, 1),
            new Case("full_body_long", Outfit.FULL_BODY, 20, 600, 1),
            new Case("full_body_parallel", Outfit.FULL_BODY, 100, 60, 2));

    /** A small case takes crowds until it has analysed this many, so that waiting for checkpoints counts for little. */
    private static final long LEAST_SAMPLES = 2_000_000;

    private @Nullable LiveJob job;
    private String warmFor = "";

    @Override
    List<String> cases() {
        return CASES.stream().map(Case::name).toList();
    }

    @Override
    Figures measure(String name, Lab lab) throws Exception {
        Case chosen = CASES.get(cases().indexOf(name));
        LiveJob running = warmJob(chosen, lab);
        List<Walk> people = Walk.people(chosen.outfit(), quick ? 20 : chosen.seconds());
        int subjects = quick ? Walk.PEOPLE : chosen.subjects();
        Crowd crowd = new Crowd(lab.newName(), people, subjects);
        running.child.await("a checkpoint", () -> !running.checkpoints().isEmpty());
        long bytesBefore = last(running.checkpoints()).bytes();
        Cost cost;
        LiveJob.Checkpoint open;
        try (Gateway gateway = new Gateway(running.connection, true);
                Results results = new Results(running.connection, crowd);
                Admin admin = Admin.create(running.connection.clientProperties())) {
            gateway.sendPackets(crowd);
            Callable<Boolean> checkpointed = () -> {
                results.poll(block -> {});
                return gateway.isCheckpointed(admin);
            };
            cost = running.time(crowd, gateway, gateway::release, checkpointed, results::bytes);
            open = last(running.checkpoints());
            gateway.sendEnds(crowd);
            Cost ending = running.time(crowd, gateway, gateway::release, () -> results.poll(block -> {}), () -> 0);
            cost = cost.plus(new Cost(0, ending.cpuS(), ending.wallS(), 0, 0));
        }
        while (!quick && cost.samples() < LEAST_SAMPLES) {
            cost = cost.plus(running.analyse(new Crowd(lab.newName(), people, subjects)));
        }
        return new Figures()
                .with("subjects", subjects)
                .with("walk_s", people.get(0).seconds)
                .with("parallelism", chosen.parallelism())
                .with("cpu_us_per_sample", 1e6 / cost.samplesPerCpuS())
                .with("samples_per_wall_s", cost.samples() / cost.wallS())
                .with("state_kb_per_subject", (open.bytes() - bytesBefore) / 1e3 / subjects)
                .with("checkpoint_mb", open.bytes() / 1e6)
                .with("checkpoint_ms", (double) open.durationMs());
    }

    /** Cases that differ only in size share a job. */
    private LiveJob warmJob(Case chosen, Lab lab) throws Exception {
        String wanted = chosen.outfit() + " " + chosen.parallelism();
        if (job != null && warmFor.equals(wanted)) {
            return job;
        }
        if (job != null) {
            job.close();
        }
        LiveJob started = LiveJob.start(lab, "--parallelism=" + chosen.parallelism());
        job = started;
        warmFor = wanted;
        if (!quick) {
            started.warmUp(Walk.people(chosen.outfit(), 60));
        }
        return started;
    }

    private static LiveJob.Checkpoint last(List<LiveJob.Checkpoint> checkpoints) {
        return checkpoints.get(checkpoints.size() - 1);
    }
}
