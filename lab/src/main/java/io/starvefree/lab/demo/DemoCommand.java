package io.starvefree.lab.demo;

import picocli.CommandLine.Command;

/** {@code starvefree demo}, which only groups the demonstrations. */
@Command(
    name = "demo",
    description = "Shows readers and writers sharing a value under a lock.",
    subcommands = {ListDemo.class, PowersDemo.class})
public final class DemoCommand {}
