package example.real;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.dbcp2.PoolableConnection;
import org.apache.commons.dbcp2.PoolableConnectionFactory;
import org.apache.commons.dbcp2.PoolingDataSource;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.PooledObjectFactory;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/**
 * Three pools of one item, whose borrower comes straight back. For each, it prints the most times
 * that the borrower took the item from a thread that was waiting for it.
 */
public final class Pools {
  private static final int ROUNDS = 10;
  private static final int ENOUGH = 50;

  private Pools() {}

  public static void main(String[] args) throws Exception {
    BlockingQueue<Object> queue = new ArrayBlockingQueue<>(1, false, List.of("item"));
    GenericObjectPool<Object> objects = poolOfOne(new Things());
    PoolableConnectionFactory factory = new PoolableConnectionFactory(Pools::connect, null);
    GenericObjectPool<PoolableConnection> connections = poolOfOne(factory);
    factory.setPool(connections);
    PoolingDataSource<PoolableConnection> source = new PoolingDataSource<>(connections);
    List<Callable<AutoCloseable>> pools =
        List.of(
            () -> {
              Object item = queue.take();
              return () -> queue.add(item);
            },
            () -> {
              Object item = objects.borrowObject();
              return () -> objects.returnObject(item);
            },
            source::getConnection);
    for (Callable<AutoCloseable> pool : pools) {
      int most = 0;
      for (int round = 0; round < ROUNDS; round++) {
        most = Math.max(most, robberies(pool));
      }
      System.out.println(most);
    }
  }

  private static int robberies(Callable<AutoCloseable> pool) throws Exception {
    AutoCloseable loan = pool.call();
    Request request = new Request(pool);
    FutureTask<Void> outcome = new FutureTask<>(request);
    Thread waiter = new Thread(outcome);
    waiter.start();
    int robberies = 0;
    for (long parks = 0; robberies < ENOUGH; robberies++) {
      while (parksOf(waiter) == parks || !(LockSupport.getBlocker(waiter) instanceof Condition)) {
        Thread.onSpinWait();
      }
      parks = parksOf(waiter);
      loan.close();
      loan = pool.call();
      if (request.served) {
        break;
      }
    }
    loan.close();
    outcome.get();
    return robberies;
  }

  @SuppressWarnings("deprecation") // Its replacement needs JDK 19.
  private static long parksOf(Thread thread) {
    return ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId()).getWaitedCount();
  }

  private static <T> GenericObjectPool<T> poolOfOne(PooledObjectFactory<T> factory) {
    GenericObjectPoolConfig<T> config = new GenericObjectPoolConfig<>();
    config.setMaxTotal(1);
    config.setJmxEnabled(false);
    return new GenericObjectPool<>(factory, config);
  }

  /** A connection to nothing, which is open and has nothing to roll back. */
  private static Connection connect() {
    return (Connection)
        Proxy.newProxyInstance(
            Pools.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) ->
                method.getReturnType() == boolean.class
                    ? method.getName().equals("getAutoCommit")
                    : null);
  }

  private static final class Things extends BasePooledObjectFactory<Object> {
    @Override
    public Object create() {
      return new Object();
    }

    @Override
    public PooledObject<Object> wrap(Object thing) {
      return new DefaultPooledObject<>(thing);
    }
  }

  private static final class Request implements Callable<Void> {
    private final Callable<AutoCloseable> pool;
    volatile boolean served;

    Request(Callable<AutoCloseable> pool) {
      this.pool = pool;
    }

    @Override
    public Void call() throws Exception {
      AutoCloseable loan = pool.call();
      served = true;
      loan.close();
      return null;
    }
  }
}
