package org.gaitstream.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A sub-command: named cases, each with its figures. */
abstract class Measurement implements Callable<Integer> {
    @Option(names = "--json", description = "Print JSON instead of a table.")
    boolean json;

    @Option(names = "--only", split = ",", paramLabel = "CASE", description = "Run only these cases.")
    List<String> only = new ArrayList<>();

    @Option(names = "--quick", description = "Run small and cold, to see that it works. The figures mean little.")
    boolean quick;

    @Spec
    CommandSpec spec = CommandSpec.create();

    abstract List<String> cases();

    abstract Figures measure(String name, Lab lab) throws Exception;

    @Override
    public final Integer call() throws Exception {
        if (!cases().containsAll(only)) {
            throw new ParameterException(spec.commandLine(), "--only takes " + String.join(", ", cases()) + ".");
        }
        Map<String, Map<String, Number>> results = new LinkedHashMap<>();
        try (Lab lab = new Lab(quick)) {
            for (String name : cases()) {
                if (only.isEmpty() || only.contains(name)) {
                    Map<String, Number> figures = measure(name, lab).byName();
                    results.put(name, figures);
                    spec.commandLine().getErr().println("Measured " + name + ": " + figures);
                }
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(results));
        } else {
            printTable(results, out);
        }
        out.flush();
        return 0;
    }

    private static void printTable(Map<String, Map<String, Number>> results, PrintWriter out) {
        List<String> columns = results.values().stream()
                .flatMap(figures -> figures.keySet().stream())
                .distinct()
                .toList();
        out.printf("%-20s  %s%n", "case", String.join("  ", columns));
        results.forEach((name, figures) -> {
            out.printf("%-20s", name);
            for (String column : columns) {
                String cell = Objects.toString(figures.get(column), "");
                out.print(" ".repeat(2 + Math.max(0, column.length() - cell.length())) + cell);
            }
            out.println();
        });
    }
}
