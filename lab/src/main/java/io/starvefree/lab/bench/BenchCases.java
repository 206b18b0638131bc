package io.starvefree.lab.bench;

import io.starvefree.lab.catalogue.Catalogue;
import io.starvefree.lab.catalogue.Kind;
import io.starvefree.lab.catalogue.LockEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Every row of {@code bench}. */
final class BenchCases {
  private static final List<String> READ_WRITE_LOCKS =
      List.of("starvefree", "starvefree-fifo", "jdk-fair", "jdk-unfair", "stamped");

  private final List<BenchCase> cases = new ArrayList<>();

  private BenchCases() {}

  static List<BenchCase> all() {
    BenchCases all = new BenchCases();
    all.addUncontended();
    all.addWorkloads();
    all.addFeatures();
    return all.cases;
  }

  private void addUncontended() {
    for (LockEntry lock : Catalogue.all()) {
      if (lock.kind() == Kind.READ_WRITE) {
        uncontended("read", "read", lock.name(), "jdk-unfair");
        uncontended("write", "write", lock.name(), "jdk-unfair");
      } else if (lock.kind() == Kind.MUTEX) {
        uncontended("mutex", "write", lock.name(), "jdk-mutex-unfair");
      } else {
        uncontended("semaphore", "write", lock.name(), "jdk-semaphore-unfair");
      }
    }
    uncontended("mutex", "write", Floors.BARE_CAS, "jdk-mutex-unfair");
  }

  private void addWorkloads() {
    workload(
        "floor", 1, 10, List.of(Floors.NO_LOCK, Floors.BARE_CAS, "starvefree"), Floors.BARE_CAS);
    readWrite(1, 0, 10, 100);
    readWrite(2, 0, 1, 10, 50);
    readWrite(8, 0, 1, 10, 50);
    readWrite(64, 10);
    for (int threads : List.of(2, 8)) {
      for (Kind kind : List.of(Kind.MUTEX, Kind.SEMAPHORE)) {
        List<String> locks =
            Catalogue.all().stream()
                .filter(lock -> lock.kind() == kind)
                .map(LockEntry::name)
                .toList();
        workload("contended/" + threads + "t/" + kind.label(), threads, 10, locks, kind.fairPeer());
      }
    }
  }

  private void addFeatures() {
    for (String side : List.of("read", "write", "mutex")) {
      String method = GuardBenchmark.class.getName() + "." + side;
      cases.add(new BenchCase("guard/" + side, "plain", "plain", method + "Plain", 1, Map.of()));
      cases.add(new BenchCase("guard/" + side, "guard", "plain", method + "Guard", 1, Map.of()));
    }
    for (String lock : List.of("combining", "reentrant")) {
      String method = DelegationBenchmark.class.getName() + "." + lock;
      cases.add(new BenchCase("delegation", lock, "reentrant", method, 1, Map.of()));
    }
    for (int threads : List.of(1, 2)) {
      for (String lock : List.of("starvefree", "stamped")) {
        String method = OptimisticBenchmark.class.getName() + "." + lock;
        String group = "optimistic/" + threads + "t";
        cases.add(new BenchCase(group + "/bare", lock, "stamped", method, threads, Map.of()));
        cases.add(
            new BenchCase(
                group + "/standard", lock, "stamped", method + "AtWork", threads, Map.of()));
      }
    }
  }

  private void uncontended(String group, String side, String lock, String baseline) {
    String method = UncontendedBenchmark.class.getName() + "." + side;
    cases.add(
        new BenchCase("uncontended/" + group, lock, baseline, method, 1, Map.of("lock", lock)));
  }

  private void readWrite(int threads, int... writePercents) {
    for (int writePercent : writePercents) {
      String group = "contended/" + threads + "t/" + writePercent + "w";
      workload(group, threads, writePercent, READ_WRITE_LOCKS, Kind.READ_WRITE.fairPeer());
    }
  }

  private void workload(
      String group, int threads, int writePercent, List<String> locks, String baseline) {
    String method = WorkloadBenchmark.class.getName() + ".operate";
    for (String lock : locks) {
      Map<String, String> params =
          Map.of("lock", lock, "writePercent", String.valueOf(writePercent));
      cases.add(new BenchCase(group, lock, baseline, method, threads, params));
    }
  }
}
