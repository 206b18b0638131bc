package io.starvefree.lab.catalogue;

import io.starvefree.lab.cli.TextTable;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code starvefree list}. */
@Command(name = "list", description = "Lists every lock with its promise and way of waiting.")
public final class ListCommand implements Runnable {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    TextTable table = new TextTable("lock", "kind", "waiting", "promise");
    for (LockEntry lock : Catalogue.all()) {
      table.add(lock.name(), lock.kind().label(), lock.waiting().label(), lock.promise());
    }
    PrintWriter out = spec.commandLine().getOut();
    table.print(out);
    out.println();
    out.println(Catalogue.PROMISE_NOTE);
    out.println("--locks also takes all, read-write, mutexes and semaphores, and a policy of your");
    out.println("own as bounded:OVERTAKES:PATIENCE or bounded-mutex:OVERTAKES:PATIENCE.");
    out.flush();
  }
}
