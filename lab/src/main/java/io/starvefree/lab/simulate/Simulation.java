package io.starvefree.lab.simulate;

import io.starvefree.lab.catalogue.Idle;
import io.starvefree.lab.catalogue.LockChoice;
import io.starvefree.lab.catalogue.LockNames;
import io.starvefree.lab.child.Child;
import io.starvefree.lab.cli.CustomLock;
import io.starvefree.lab.cli.UsageException;
import io.starvefree.lab.report.Json;
import io.starvefree.simulator.Report;
import io.starvefree.simulator.Simulator;

/** One search, which a child JVM makes. */
record Simulation(LockChoice subject, long seed, int runs) {
  public static void main(String[] args) {
    Child.send(Json.write(Json.read(args[0], Simulation.class).search()));
  }

  private Report search() {
    Simulator simulator = new Simulator().seed(seed).runs(runs);
    String name = subject.name();
    if (subject.classpath() == null) {
      return simulator.lock(() -> Adapters.asLock(LockNames.find(name).create(Idle.DEFAULT)));
    }
    CustomLock custom = new CustomLock(name, subject.classpath());
    Class<?> type = custom.type();
    if (CustomLock.isLock(type)) {
      return simulator.lock(custom.load().getDeclaringClass());
    }
    try {
      return simulator.test(type);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          e.getMessage() + "; --class takes a jcstress test, a Lock or a ReadWriteLock");
    } catch (LinkageError e) {
      throw new UsageException("cannot load " + name + ": " + e);
    }
  }
}
