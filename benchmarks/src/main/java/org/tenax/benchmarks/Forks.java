package org.tenax.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs each measurement in a process of its own, so that none shapes the compiled code of another. The settings
 * {@code warmups} and {@code seconds} count JMH's one-second iterations, {@code jvm} adds flags, and {@code jdk} is the
 * home of another JDK for these processes.
 */
public final class Forks {
    /**
     * A Java heap that is touched ahead, so that its page faults fall outside the measurement. Then what lmdbjava's
     * fastest buffers and the forced write-back need; nothing else in Tenax does.
     */
    private static final List<String> FLAGS = List.of(
            "-Xms512m",
            "-Xmn128m",
            "-XX:+AlwaysPreTouch",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "-Dlmdbjava.disable.checks=true");

    private Forks() {}

    /** Starts the options for one benchmark method. */
    public static ChainedOptionsBuilder of(Class<?> benchmark, String method) {
        return new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .forks(1)
                .warmupIterations(Bench.setting("warmups", 5))
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(Bench.setting("seconds", 3))
                .measurementTime(TimeValue.seconds(1))
                .jvm(launcher())
                .jvmArgs(flags().toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.valueOf(Bench.setting("verbosity", "SILENT")));
    }

    public static RunResult run(ChainedOptionsBuilder options) {
        try {
            return new Runner(options.build()).runSingle();
        } catch (RunnerException e) {
            throw new IllegalStateException("The benchmark failed. Add verbosity=NORMAL to see why.", e);
        }
    }

    /** Returns the mean of the iterations, in operations a second. */
    public static double rate(ChainedOptionsBuilder options) {
        return run(options).getPrimaryResult().getScore();
    }

    /** Returns the command that runs a class in another JVM with this run's settings. */
    public static ProcessBuilder java(Class<?> main, List<?> arguments) {
        return java(System.getProperty("java.class.path"), main, arguments);
    }

    /** The same, on another class path. */
    public static ProcessBuilder java(String classPath, Class<?> main, List<?> arguments) {
        List<String> command = new ArrayList<>();
        command.add(launcher());
        command.addAll(flags());
        command.addAll(List.of("-cp", classPath, main.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** Runs a command to its end, and returns what it printed. */
    public static String output(ProcessBuilder command) {
        try {
            Process process = command.start();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command.command().get(0) + " failed, after printing: " + printed);
            }
            return printed.strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a class that prints numbers, and returns them. */
    public static List<Double> figures(Class<?> main, Object... arguments) {
        return Pattern.compile("\\s+")
                .splitAsStream(output(java(main, List.of(arguments))))
                .map(Double::valueOf)
                .toList();
    }

    public static double median(List<Double> values) {
        return values.stream().sorted(Comparator.naturalOrder()).toList().get(values.size() / 2);
    }

    private static String launcher() {
        return Path.of(Bench.setting("jdk", System.getProperty("java.home")), "bin", "java")
                .toString();
    }

    private static List<String> flags() {
        List<String> flags = new ArrayList<>(FLAGS);
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith(Bench.PREFIX))
                .forEach(name -> flags.add("-D" + name + "=" + System.getProperty(name)));
        Pattern.compile(" +")
                .splitAsStream(Bench.setting("jvm", ""))
                .filter(flag -> !flag.isEmpty())
                .forEach(flags::add);
        return flags;
    }
}
