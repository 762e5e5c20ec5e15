package org.gaitstream.pipeline;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.LocalStreamEnvironment;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.gaitstream.core.recording.Settings;
import org.gaitstream.schemas.Topic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The unbounded job. It is the job jar's main class, and a subcommand of the command line. */
@Command(
        name = "run",
        description = "Run the streaming job against a Kafka broker, until it is stopped.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  gaitstream run --checkpoint-dir checkpoints",
            "  flink run gaitstream-job.jar --bootstrap-servers kafka:9092"
        })
public final class RunCommand implements Callable<Integer> {
    private static final int REFUSED = 2;

    /** What the poses topic can carry besides the pose. */
    enum Export {
        orientations
    }

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(
            names = "--guarantee",
            paramLabel = "HOW",
            converter = Guarantee.Converter.class,
            description = "exactly-once (the default) shows results at each checkpoint. at-least-once shows them at"
                    + " once, and may repeat some after a failure.")
    private Guarantee guarantee = Guarantee.EXACTLY_ONCE;

    @Option(
            names = "--deployment",
            paramLabel = "NAME",
            converter = KafkaOptions.Prefix.class,
            description = "The consumer group and the prefix of transactional ids, which no other job on these brokers"
                    + " may share. Default: the topic prefix.")
    private @Nullable String deploymentName;

    @Option(
            names = "--archive",
            paramLabel = "URI",
            description = "Also keep the raw input here, as Avro files for backfill.")
    private @Nullable String archive;

    @Mixin
    private SettingsOptions options = new SettingsOptions();

    @Option(
            names = "--export",
            split = ",",
            paramLabel = "WHAT",
            description = "Add to the poses: ${COMPLETION-CANDIDATES}.")
    private List<Export> exports = new ArrayList<>();

    @Option(
            names = "--checkpoint-dir",
            paramLabel = "DIR",
            description = "Keep checkpoints here, and go on from the newest. Without it, every start reads the samples"
                    + " topic from its beginning. On a cluster, use Flink's own settings instead.")
    private @Nullable Path checkpointDir;

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "How many subjects are analysed at once. Default: 1, or the cluster's setting.")
    private @Nullable Integer parallelism;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help and exit.")
    private boolean help;

    @Spec
    private @Nullable CommandSpec spec;

    /** On a cluster the JVM is Flink's, so a failure is thrown and never becomes an exit. */
    public static void main(String[] arguments) throws Exception {
        RunCommand command = new RunCommand();
        CommandLine line = new CommandLine(command);
        line.parseArgs(arguments);
        if (command.help) {
            line.usage(line.getOut());
        } else {
            command.run();
        }
    }

    /** The commands of the job jar, whose options the environment and a file can set. */
    static List<Object> jobs() {
        return List.of(new RunCommand());
    }

    @Override
    public Integer call() throws Exception {
        try {
            run();
            return 0;
        } catch (BrokerException e) {
            tell(String.valueOf(e.getMessage()));
            return REFUSED;
        }
    }

    private void run() throws Exception {
        if (parallelism != null && (parallelism < 1 || parallelism > Pipeline.MAX_PARALLELISM)) {
            throw refusal("--parallelism must be from 1 to " + Pipeline.MAX_PARALLELISM + ".");
        }
        Connection connection = kafka.connection();
        Configuration user = engine.configuration();
        if (parallelism != null) {
            user.set(CoreOptions.DEFAULT_PARALLELISM, parallelism);
        }
        Deployment deployment = new Deployment(
                Objects.requireNonNullElse(deploymentName, connection.topicPrefix()), guarantee, archive);
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
        if (env instanceof LocalStreamEnvironment) {
            runHere(connection, deployment, user);
        } else {
            submit(env, connection, deployment, user);
        }
    }

    private void submit(
            StreamExecutionEnvironment env, Connection connection, Deployment deployment, Configuration user)
            throws Exception {
        if (checkpointDir != null) {
            throw refusal("On a cluster, set execution.checkpointing.dir instead of --checkpoint-dir.");
        }
        env.configure(deployment.onCluster(user, env.getConfiguration()));
        Topics.ensure(connection);
        KafkaJob.wire(env, connection, deployment, settings());
        env.execute(env.getConfiguration().getOptional(PipelineOptions.NAME).orElse("gaitstream"));
    }

    private void runHere(Connection connection, Deployment deployment, Configuration user) throws Exception {
        Configuration configuration = checkpoints()
                // Enough to outlast a broker's restart, while a lasting fault still comes to light.
                .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                .set(RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_ATTEMPTS, 8);
        configuration.addAll(deployment.inThisProcess(user));
        Topics.ensure(connection);
        try (LocalJob job = LocalJob.start(
                configuration,
                configuration.get(CoreOptions.DEFAULT_PARALLELISM),
                env -> KafkaJob.wire(env, connection, deployment, settings()))) {
            Runtime.getRuntime().addShutdownHook(new Thread(job::close));
            String origin = configuration
                    .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
                    .map(checkpoint -> "the checkpoint " + checkpoint)
                    .orElse("its beginning");
            tell("Reading " + Topic.SAMPLES.withPrefix(kafka.topicPrefix()) + " at " + kafka.bootstrapServers()
                    + " from " + origin + ". Stop with Ctrl-C.");
            job.await();
        } catch (CancellationException e) {
            tell("Stopped.");
        }
    }

    private Configuration checkpoints() {
        try {
            return checkpointDir == null ? new Configuration() : CheckpointFolder.configuration(checkpointDir);
        } catch (IOException e) {
            throw refusal("--checkpoint-dir " + checkpointDir + " is not a folder that can be written to.");
        }
    }

    private Settings settings() {
        return options.settings(exports.contains(Export.orientations));
    }

    private ParameterException refusal(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }

    private void tell(String message) {
        PrintWriter err = requireNonNull(spec).commandLine().getErr();
        err.println(message);
        err.flush();
    }
}
