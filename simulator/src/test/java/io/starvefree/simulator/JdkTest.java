package io.starvefree.simulator;

import static io.starvefree.simulator.Searches.assertEnds;
import static io.starvefree.simulator.Searches.assertFails;
import static io.starvefree.simulator.Searches.assertPasses;
import static io.starvefree.simulator.Searches.assertRefuses;
import static io.starvefree.simulator.Searches.outcomes;
import static io.starvefree.simulator.Threads.race;
import static io.starvefree.simulator.Threads.start;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.Vector;
import java.util.WeakHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** The JDK's own classes are either in the model, or are refused where that could matter. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate", "ReturnValueIgnored", "UnnecessaryAsync"})
class JdkTest {
  private static final String NOT_THREAD_SAFE = "not thread-safe";
  private static final String UNORDERED = "that threads share with nothing to order them";

  static final class Box<T> {
    @Nullable T content;
  }

  static final class Cell {
    int value = 1;

    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  /** Makes something on one thread, and looks at it on another that finds it in a plain field. */
  private static <T> int published(Supplier<T> maker, ToIntFunction<T> reader)
      throws InterruptedException {
    Box<T> box = new Box<>();
    Thread writer = start(() -> box.content = maker.get());
    T found = box.content;
    int seen = found == null ? 1 : reader.applyAsInt(found);
    writer.join();
    return seen;
  }

  @Test
  void whatTheJdkWritesIntoANewObjectCanBeMissed() {
    assertFails("", () -> published(() -> new ArrayList<>(List.of(1)), List::size));
    assertFails(
        "",
        () -> published(() -> Stream.of(1).collect(Collectors.toMap(k -> k, v -> v)), Map::size));
    assertEquals(
        Set.of("0", "1"), outcomes(() -> published("\1"::toCharArray, letters -> letters[0])));
    assertEquals(
        Set.of("0", "1"), outcomes(() -> published(new int[] {1}::clone, copy -> copy[0])));
    assertEquals(
        Set.of("0", "1"),
        outcomes(() -> published(() -> Arrays.copyOf(new int[] {1}, 2), copy -> copy[0])));
    assertRefuses(UNORDERED, () -> published(() -> new StringBuilder("a"), StringBuilder::length));
    assertRefuses(UNORDERED, () -> published(() -> (Date) new Date(1).clone(), Date::hashCode));
  }

  record Holder(Cell cell) {}

  @Test
  void whatItHoldsInFinalFieldsCannot() {
    Set<String> one = Set.of("1");
    assertEquals(one, outcomes(() -> published(() -> List.of(new Cell()), l -> l.get(0).value)));
    assertEquals(
        one,
        outcomes(() -> published(() -> Stream.of(new Cell()).toList(), list -> list.get(0).value)));
    assertEquals(
        one, outcomes(() -> published(() -> Optional.of(new Cell()), o -> o.orElseThrow().value)));
    assertEquals(
        one, outcomes(() -> published(() -> Map.of(1, new Cell(), 2, new Cell()), m -> sum(m))));
    assertEquals(one, outcomes(() -> published(JdkTest::capturing, IntSupplier::getAsInt)));
    assertEquals(
        one,
        outcomes(
            () ->
                published(() -> new Holder(new Cell()), h -> h.toString().contains("1") ? 1 : 0)));
  }

  private static int sum(Map<Integer, Cell> cells) {
    return cells.values().stream().mapToInt(cell -> cell.value).sum() / cells.size();
  }

  private static IntSupplier capturing() {
    Cell cell = new Cell();
    return () -> cell.value;
  }

  static final class Escaping {
    final int value;

    Escaping(Box<Escaping> box, boolean early) {
      if (early) {
        box.content = this;
      }
      value = Integer.parseInt("1");
    }
  }

  private static int finalValue(boolean early) throws InterruptedException {
    Box<Escaping> box = new Box<>();
    Thread writer = start(() -> box.content = new Escaping(box, early));
    Escaping found = box.content;
    int seen = found == null ? 1 : found.value;
    writer.join();
    return seen;
  }

  @Test
  void aFinalFieldCanBeMissedOnlyIfItsConstructorPublishedTheObject() {
    assertEquals(Set.of("0", "1"), outcomes(() -> finalValue(true)));
    assertEquals(Set.of("1"), outcomes(() -> finalValue(false)));
  }

  private static void getTwice(boolean accessOrder) throws InterruptedException {
    Map<Integer, Integer> map = new LinkedHashMap<>(4, 1, accessOrder);
    map.put(1, 1);
    map.put(2, 2);
    race(() -> map.get(1), () -> map.get(2));
  }

  @Test
  void aMethodIsJudgedByWhatItDoes() {
    assertFails(NOT_THREAD_SAFE, () -> getTwice(true));
    assertPasses(() -> getTwice(false));
    assertPasses(
        () -> {
          Map<Integer, Integer> map = new HashMap<>(Map.of(1, 1));
          race(() -> map.keySet().size(), () -> map.keySet().size());
        });
  }

  @Test
  void aRaceThroughAViewAnEntryOrACloneIsARaceToo() {
    assertFails(
        NOT_THREAD_SAFE,
        () -> {
          List<String> list = new ArrayList<>();
          Iterator<String> items = list.iterator();
          race(() -> list.add("a"), items::hasNext);
        });
    assertFails(
        NOT_THREAD_SAFE,
        () -> {
          Map<String, Integer> map = new HashMap<>(Map.of("a", 1));
          Map.Entry<String, Integer> entry = map.entrySet().iterator().next();
          race(() -> entry.setValue(2), () -> map.get("a"));
        });
    assertFails(
        NOT_THREAD_SAFE,
        () -> {
          ArrayList<String> list = new ArrayList<>();
          race(() -> list.add("a"), list::clone);
        });
    assertEquals(
        Set.of("[1]", "[2]"),
        outcomes(
            () -> {
              Integer[] counts = {0};
              List<Integer> view = Arrays.asList(counts);
              race(() -> counts[0]++, () -> view.set(0, view.get(0) + 1));
              return view;
            }));
    assertRefuses(
        UNORDERED,
        () -> {
          StringWriter text = new StringWriter();
          PrintWriter view = new PrintWriter(text);
          race(() -> view.print(1), () -> assertNotNull("" + text));
        });
  }

  @Test
  void aReferenceIsAPlainVariable() {
    assertEquals(
        Set.of("kept", "null"),
        outcomes(
            () -> {
              WeakReference<String> reference = new WeakReference<>("kept");
              start(reference::clear);
              return String.valueOf(reference.get());
            }));
  }

  @Test
  void collectionsThatAreOrderedPass() {
    assertPasses(
        () -> {
          List<String> list = Collections.synchronizedList(new ArrayList<>());
          race(() -> list.add("a"), () -> list.add("b"));
          AtomicInteger seen = new AtomicInteger();
          Threads.Body count = () -> list.forEach(each -> seen.incrementAndGet());
          race(count, count);
          assertEquals(4, seen.get());
        });
    assertPasses(
        () -> {
          Vector<String> vector = new Vector<>();
          StringBuffer buffer = new StringBuffer();
          Threads.Body add = () -> vector.add(buffer.append('a').toString());
          race(add, add);
          assertEquals(2, vector.size());
          assertEquals("aa", buffer.toString());
        });
  }

  @Test
  void aTurnThatEndsInsideARealMonitorHangsNothing() {
    assertRefuses(
        UNORDERED,
        () -> {
          StringBuffer buffer = new StringBuffer();
          AtomicInteger number = new AtomicInteger();
          race(() -> buffer.append(number), () -> buffer.append(number.addAndGet(1)));
        });
    assertPasses(
        () -> {
          PrintStream out = System.out;
          AtomicInteger number = new AtomicInteger();
          Threads.Body print = () -> out.printf("%d %s", number.incrementAndGet(), number);
          race(print, print);
        });
  }

  interface Service {
    void start();

    void join() throws InterruptedException;
  }

  static final class Failing extends Thread implements Service {
    @Override
    public void run() {
      throw new IllegalStateException("broken");
    }
  }

  interface Sink {
    void write(String text);
  }

  static final class Text extends StringWriter implements Sink {}

  @Test
  void anInterfaceIsNoWayRoundTheModel() {
    assertFails(
        "broken",
        () -> {
          Service service = new Failing();
          service.start();
          service.join();
        });
    assertFails("broken", () -> List.<Service>of(new Failing()).forEach(Service::start));
    assertRefuses(
        UNORDERED,
        () -> {
          Sink sink = new Text();
          race(() -> sink.write("a"), () -> sink.write("b"));
        });
  }

  /** Compiled here, since the tests' own release has no builders. */
  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aBuilderStartsASimulatedThread(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Built.java"),
            """
            public class Built {
              public static void main(String[] args) throws Exception {
                Thread.ofPlatform().name("built").start(() -> IO.println(1 / args.length)).join();
              }
            }
            """
                .replace("IO.", Runtime.version().feature() < 25 ? "System.out." : "IO."));
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Report report = new Simulator().program(loader.loadClass("Built"));
      assertEnds(Report.Verdict.FAIL, "built threw java.lang.ArithmeticException", report);
    }
  }

  static final class Lasting {
    static final Map<String, Integer> MAP = new HashMap<>();
    static final Random RANDOM = new Random();
    static final Logger LOG = Logger.getLogger(Lasting.class.getName());
    static final ClassValue<AtomicInteger> COUNTS =
        new ClassValue<>() {
          @Override
          protected AtomicInteger computeValue(Class<?> type) {
            return new AtomicInteger();
          }
        };
  }

  @Test
  void nothingLeaksFromRunToRun() {
    assertPasses(
        () -> {
          assertNull(Lasting.MAP.put("key", 1));
          for (int i = 0; i < 1_001; i++) {
            new ArrayList<>().clear();
          }
          Threads.Body count = () -> Lasting.COUNTS.get(String.class).incrementAndGet();
          race(count, count);
          assertEquals(2, Lasting.COUNTS.get(String.class).get());
        });
  }

  @Test
  void anUnseededGeneratorDrawsAnewInEachRun() {
    assertEquals(Set.of("0", "1"), outcomes(() -> Lasting.RANDOM.nextInt(2)));
    assertEquals(
        Set.of(String.valueOf(new Random(7).nextLong())),
        outcomes(
            () -> {
              Random random = new Random();
              random.setSeed(7);
              return random.nextLong();
            }));
  }

  @Test
  void aLoggerKeepsItsLevelAndPrintsNothing() {
    assertPasses(
        () -> {
          Threads.Body log =
              () -> {
                Lasting.LOG.fine("unseen");
                Lasting.LOG.log(Level.WARNING, "unseen {0}", new Cell());
                System.getLogger("any").log(System.Logger.Level.ERROR, "unseen");
              };
          race(log, log);
          assertFalse(Lasting.LOG.isLoggable(Level.FINE));
          assertTrue(Lasting.LOG.isLoggable(Level.WARNING));
        });
    assertRefuses("Logger.setLevel", () -> Lasting.LOG.setLevel(Level.ALL));
  }

  enum Colour {
    RED,
    GREEN
  }

  record Pair(Colour colour, List<Integer> numbers, long size) {}

  /** Uses much of java.util, and many of the places where the rest of the JDK meets it. */
  @SuppressWarnings("UnnecessaryStringBuilder") // It is what is tested.
  private static String everyday(List<Integer> numbers, Map<String, Colour> colours) {
    Map<Colour, Integer> byColour = new EnumMap<>(Map.of(Colour.valueOf("GREEN"), 1));
    Map<String, Integer> weak = new WeakHashMap<>(Map.of("a", 1));
    int[] sorted = IntStream.range(0, 60).map(i -> i * 7 % 60).toArray();
    Arrays.sort(sorted);
    char[] letters = new char[2];
    "ab".getChars(0, 2, letters, 0);
    List<Integer> shuffled = new ArrayList<>(numbers);
    Collections.shuffle(shuffled);
    shuffled.sort(Comparator.reverseOrder());
    assertIterableEquals(List.of(3, 2, 1), shuffled);
    Pair pair = new Pair(Colour.RED, numbers, 2);
    return List.of(
            byColour,
            weak,
            new TreeMap<>(colours),
            EnumSet.allOf(Colour.class),
            Arrays.equals(sorted, IntStream.range(0, 60).toArray()),
            Arrays.hashCode(sorted),
            Arrays.mismatch(new long[] {1, 2, 3}, new long[] {1, 2, 4}),
            new String(letters),
            BitSet.valueOf(new long[] {5}),
            String.join("-", List.of("a", "b")),
            new StringJoiner(",", "<", ">").add("a").add("b"),
            String.format(Locale.ROOT, "%s %s", numbers, new StringBuilder("b")),
            "abca".chars().boxed().collect(Collectors.groupingBy(c -> c, Collectors.counting())),
            "a\nb".lines().flatMap(line -> Stream.of(line, line)).collect(Collectors.joining()),
            new Random(1).ints().limit(2).boxed().toList(),
            ThreadLocalRandom.current().ints(3).count(),
            "a".describeConstable().orElseThrow(),
            Duration.ZERO.getUnits(),
            MethodType.methodType(int.class, List.of(long.class)).parameterList(),
            Stream.of(TimeUnit.class.getEnumConstants()).findFirst(),
            pair,
            new HashMap<>(Map.of(pair, 1)).containsKey(new Pair(Colour.RED, List.of(1, 2, 3), 2)))
        .toString();
  }

  @Test
  void everydayCodeGivesWhatItDoesOnTheJvm() {
    List<Integer> numbers = List.of(1, 2, 3);
    Map<String, Colour> colours = new HashMap<>(Map.of("r", Colour.RED, "g", Colour.GREEN));
    Report report =
        new Simulator()
            .runs(2)
            .outcomes(
                () -> {
                  start(() -> {});
                  return everyday(numbers, colours);
                });
    report.assertPassed();
    assertEquals(
        List.of(everyday(numbers, colours)),
        report.outcomes().stream().map(Report.Outcome::text).toList());
  }
}
