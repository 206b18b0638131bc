package example.real;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import com.zaxxer.hikari.HikariDataSource;
import example.Threads;
import io.starvefree.park.StarveFreeReadWriteLock;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.logging.LogManager;
import javax.sql.DataSource;
import org.apache.commons.dbcp2.BasicDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tomcat, a pool of connections to H2, and Logback, with one planted fault or none. The sleeps give
 * holds a least length, and order nothing.
 */
@SuppressWarnings("serial")
public final class Shop extends HttpServlet {
  /** What is wrong with the shop. */
  public enum Fault {
    NONE,
    SLOW_WRITER,
    SLOW_WRITER_ON_OUR_LOCK,
    SMALL_DBCP,
    SMALL_HIKARI,
    SLOW_MONITOR
  }

  private static final int CLIENTS = 8;
  private static final String DATABASE = "jdbc:h2:mem:shop";

  private final Fault fault;
  private final Logger log = fileLogger();
  private final ReadWriteLock prices;
  private final DataSource connections;
  private final Object stock = new Object();

  private Shop(Fault fault) {
    this.fault = fault;
    prices =
        fault == Fault.SLOW_WRITER_ON_OUR_LOCK
            ? new StarveFreeReadWriteLock()
            : new ReentrantReadWriteLock();
    connections = fault == Fault.SMALL_HIKARI ? hikari() : dbcp(hasSmallPool() ? 2 : CLIENTS);
  }

  public static void main(String[] args) throws Exception {
    LogManager.getLogManager().reset();
    Shop shop = new Shop(Fault.valueOf(args[0]));
    WebServer.serve(shop, shop::load);
  }

  private void load(String address) throws Exception {
    // Alone at first, so that no thread waits while another loads classes.
    for (int number = 0; number < CLIENTS; number++) {
      WebServer.get(address, number);
    }
    Thread writer = Threads.start("refresher", this::refresh);
    Load.run(
        CLIENTS,
        CLIENTS,
        number -> {
          while (writer.isAlive()) {
            WebServer.get(address, number);
            Thread.sleep(20);
          }
        });
  }

  private void refresh() throws InterruptedException {
    for (int second = 0; second < 3; second++) {
      Thread.sleep(700);
      prices.writeLock().lock();
      try {
        if (fault == Fault.SLOW_WRITER || fault == Fault.SLOW_WRITER_ON_OUR_LOCK) {
          reloadPrices();
        }
      } finally {
        prices.writeLock().unlock();
      }
    }
  }

  private static void reloadPrices() throws InterruptedException {
    Thread.sleep(300);
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try {
      int item = priceOf(Integer.parseInt(request.getQueryString()));
      reserve();
      log.info("sold {}", item);
      response.getOutputStream().write(String.valueOf(query(item)).getBytes(UTF_8));
    } catch (SQLException | InterruptedException failure) {
      throw new IOException(failure);
    }
  }

  private int priceOf(int item) {
    prices.readLock().lock();
    try {
      return item;
    } finally {
      prices.readLock().unlock();
    }
  }

  private void reserve() throws InterruptedException {
    synchronized (stock) {
      if (fault == Fault.SLOW_MONITOR) {
        askWarehouse();
      }
    }
  }

  private static void askWarehouse() throws InterruptedException {
    Thread.sleep(60);
  }

  private int query(int item) throws SQLException, InterruptedException {
    try (Connection connection = connections.getConnection();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("select " + item)) {
      if (hasSmallPool()) {
        Thread.sleep(50);
      }
      result.next();
      return result.getInt(1);
    }
  }

  private boolean hasSmallPool() {
    return fault == Fault.SMALL_DBCP || fault == Fault.SMALL_HIKARI;
  }

  private static DataSource dbcp(int size) {
    BasicDataSource pool = new BasicDataSource();
    pool.setUrl(DATABASE);
    pool.setInitialSize(size);
    pool.setMaxTotal(size);
    return pool;
  }

  private static DataSource hikari() {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(DATABASE);
    pool.setMaximumPoolSize(2);
    pool.setConnectionTimeout(SECONDS.toMillis(100));
    return pool;
  }

  private static Logger fileLogger() {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    context.reset();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%thread %msg%n");
    encoder.start();
    FileAppender<ILoggingEvent> file = new FileAppender<>();
    file.setContext(context);
    file.setFile("shop.log");
    file.setEncoder(encoder);
    file.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(file);
    return context.getLogger(Shop.class);
  }
}
