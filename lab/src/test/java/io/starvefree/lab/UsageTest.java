package io.starvefree.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.starvefree.lab.testing.FaultyLocks;
import io.starvefree.lab.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Bad usage gets one line that names the cause, and exit 2, before anything is measured. */
class UsageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          compar                                     | commands: compare, list
          demo                                       | commands: list, powers
          compare --thread 2                         | options: --locks
          compare --locks nope                       | unknown lock 'nope'; valid: all
          lsit                                       | (did you mean 'list'?)
          demo power                                 | (did you mean 'powers'?)
          compare --thraeds 2                        | (did you mean '--threads'?)
          compare --locks Starvfree-Mutex            | (did you mean 'starvefree-mutex'?)
          compare --locks mutexs                     | (did you mean 'mutexes'?)
          compare --workload cahce                   | (did you mean 'cache'?)
          compare --workload cache,pool              | takes one name
          compare --workload ,                       | takes one name
          compare --write-percent 101%               | from 0 to 100
          compare --write-percent %                  | '%' is not a number
          compare --workload mutex --write-percent 5 | needs --workload loop or cache
          compare --stripes 2                        | needs --workload cache or mutex
          compare --workload cache --stripes 4097    | from 1 to 4096
          compare --workload cache --permits 2       | needs --workload pool
          compare --workload pool --capacity 2       | needs --workload queue
          compare --workload pool --permits 0        | from 1 to 50000
          compare --workload queue --threads 2       | --producers and --consumers
          compare --workload queue --consumers 0     | from 1 to 5000
          compare --workload queue --capacity ,      | must be from 1 to 400
          compare --workload queue --locks mcs       | mcs cannot run the queue load: it has no conditions
          compare --workload queue --locks stamped   | it has no conditions
          compare --workload pool --locks starvefree | kind reader-writer, not semaphore
          compare --workload cache --locks semaphores | not reader-writer or mutex
          compare --workload cache --rate 1k         | --rate needs --workload loop or service
          compare --workload pool --latency          | --latency is for the hot loop
          compare --suite --sweep hold               | --sweep is for the hot loop
          compare --suite --hold 1us                 | cannot go with --suite
          compare --suite --workload loop            | own: cache, mutex, queue, pool, request
          compare --request read                     | --request needs --workload request
          compare --workload request --request wirte | (did you mean 'write'?)
          compare --workload request --request ,     | must be from 1 to 400
          compare --workload request --request read --permits 2 | needs semaphore among
          compare --workload request --request read --locks mcs | kind mutex, not reader-writer
          compare --workload request --request pool --locks ticket | it has no conditions
          starve --hold 100us --limit 10s            | --limit may be at most 2s
          compare --workload request --write-percent 5 | needs --workload loop or cache
          compare --workload request --rate 1k       | --rate needs --workload loop or service
          compare --suite --request read             | cannot go with --suite
          compare --workload cache --skewed          | --skewed needs --workload mutex
          compare --workload mutex --skewed          | needs --stripes of 2 or more
          compare --cold --warmup 1s                 | cannot go with --warmup
          compare --cold --hold 1us                  | unless --workload names a load
          compare --cold --threads 3                 | [8, 16, 32, 64]
          compare --cold --rate 1k                   | --rate cannot go with --cold
          compare --draw 0                           | --draw must be from 1 to 400
          compare --draw 401                         | --draw must be from 1 to 400
          compare --draw 5 --seed -1                 | --seed must be from 0
          compare --draw 5 --seed x                  | --seed
          compare --seed 1                           | --seed needs --draw
          compare --draw 5 --suite                   | --draw cannot go with --suite
          compare --draw 5 --think 1us               | cannot go with --draw
          compare --draw 2 --workload pool           | own: cache, mutex
          compare --draw 5 --sweep hold              | --sweep is for the hot loop
          compare --policies default                 | not for the hot loop
          compare --suite --policies ,               | needs at least one name
          compare --suite --policies best            | valid: default, throughput, fair, unfair
          compare --suite --policies fair --locks mcs | cannot go with --locks
          compare --suite --workload pool --threads 2 | [16, 64]
          compare --suite --workload cache --locks mcs | kind mutex, not reader-writer
          compare --locks ,                          | needs at least one name
          compare --locks bounded:-1:1ms             | bounded:OVERTAKES:PATIENCE
          compare --locks bounded:5:soon             | 'soon' is not a time
          choose --threads 4                         | --hold
          choose --threads 4,8 --hold 1us            | this option takes one
          choose --threads 10001 --hold 1us          | from 1 to 10000
          choose --threads 2 --hold 1us --think 2s   | from 0 to 1s
          choose --threads 2 --hold 1us --rate 0     | not a rate
          compare --sleep 2s                         | --sleep must be from 0 to 1s
          compare --suite --sleep 1ms                | cannot go with --suite
          compare --limit 1ms                        | --limit needs --workload service
          compare --workload service --limit 40us    | over the 40us that a request takes
          compare --workload service --limit 1ms --rate 1k | cannot go with --rate
          compare --workload service --cold          | --cold needs --rate
          compare --workload service --kind spin     | valid: mutex, reader-writer, semaphore
          compare --workload service --kind mutex --permits 2 | needs semaphore among
          compare --workload service --kind mutex --write-percent 5 | needs reader-writer among
          compare --workload service --kind mutex --locks stamped | kind reader-writer, not mutex
          compare --locks starvefree:spin            | is no spinning lock
          compare --threads 1,024                    | commas separate values; write
          compare --capacity 1,000,000               | commas separate values; write
          compare --hold 1,5ms                       | commas separate values; write
          compare --rounds 1,000                     | this option takes one
          check --time-limit 2,5s                    | this option takes one
          compare --rate 1,000                       | this option takes one
          compare --write-percent 0.00001            | up to four decimals
          compare --threads 0                        | from 1 to 10000
          compare --threads 2,x                      | 'x' is not a whole number
          compare --threads 99999999999              | from 1 to 10000
          compare --write-percent 101                | from 0 to 100
          compare --hold 5                           | --hold: '5' is not valid
          compare --think 1s                         | from 0 to 100ms
          compare --duration 2                       | --duration: '2' is not a time
          compare --duration 0                       | from 10ms to 1h
          compare --duration 9999999999999999999999h | limit of 24h
          compare --format xml                       | valid: table, json, csv
          compare --idle nap                         | valid: default, spin
          compare --rounds 0                         | --rounds must be from 1
          compare --rounds many                      | --rounds
          compare --busy -1                          | --busy must be from 0
          compare --rate fast                        | not a rate
          compare --rate 1k --no-latency             | cannot go with
          compare --sweep think                      | valid: hold
          compare --sweep hold --hold 1us            | at least two
          compare --sweep hold --locks stamped       | one that parks
          compare --html no/such/folder/a.html       | its folder does not exist
          compare --output target                    | not a regular file
          compare --html target/a --output target/a  | the same file
          compare --classpath target                 | needs --class
          compare --class a.B --classpath nowhere    | 'nowhere' does not exist
          compare --class a.B --classpath target     | class a.B not found
          compare --class java.lang.String           | neither a Lock nor a ReadWriteLock
          starve --class java.util.concurrent.locks.Lock | abstract
          starve --flood 0                           | --flood must be from 1
          starve --html no/such/folder/a.html        | its folder does not exist
          demo powers --readers -1                   | --readers must be from 0
          demo list --loops 1000000                  | --loops for 20 threads
          demo list --lock nope                      | unknown lock
          bench nope                                 | no benchmark matches
          bench (                                    | not a regular expression
          """)
  void refuses(String arguments, String cause) {
    Run.inProcess(arguments.split(" ", -1)).refused(cause);
  }

  @Test
  void namesWhatIsWrongWithAConstructor() {
    Run.inProcess("compare", "--class", FaultyLocks.NeedsArgument.class.getName())
        .refused("no constructor without arguments");
    Run.inProcess("compare", "--class", FaultyLocks.ThrowingConstructor.class.getName())
        .refused("threw java.lang.IllegalStateException: not today");
  }

  @Test
  void asksAUsersLockForConditions() {
    Run.inProcess("compare", "--workload", "queue", "--class", "io.starvefree.spin.TicketLock")
        .refused("it has no conditions");
  }

  @Test
  void theManualCoversEveryOption() throws IOException {
    String manual = Files.readString(Path.of("..", "docs", "command-line.md"));
    List<CommandLine> commands = new ArrayList<>(List.of(Main.commandLine()));
    for (int index = 0; index < commands.size(); index++) {
      commands.addAll(commands.get(index).getSubcommands().values());
      for (var option : commands.get(index).getCommandSpec().options()) {
        assertTrue(manual.contains("`" + option.longestName()), option.longestName());
      }
    }
  }
}
