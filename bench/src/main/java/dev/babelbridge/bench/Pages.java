package dev.babelbridge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.Renderer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Renders the bundle in {@code dist} with {@code props.json}, as {@code peers/pages.js} does. It
 * prints the milliseconds to its first page, and then a line of JSON for each line that it reads:
 * {@code time SECONDS}, {@code load PAGES} or {@code context}.
 */
public final class Pages {
  private static final URI PAGE = URI.create("https://shop.example/shop/lamps?sort=price");
  private static final int CLIENTS = 32;
  private static final int HEAP_SAMPLES = 5;
  private static final int MORE_CONTEXTS = 8;

  private final ObjectMapper json = new ObjectMapper();
  private final Map<?, ?> props = json.readValue(Path.of("props.json").toFile(), Map.class);
  private final String expected = Files.readString(Path.of("expected.html"));

  private Pages() throws IOException {}

  public static void main(String[] args) throws Exception {
    Pages pages = new Pages();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    try (Renderer renderer = Renderer.builder().bundle(Path.of("dist")).build()) {
      System.out.println(pages.first(renderer));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        String[] words = line.split(" ", -1);
        Object answer =
            switch (words[0]) {
              case "time" -> pages.oneAtATime(renderer, Integer.parseInt(words[1]));
              case "load" -> pages.underLoad(renderer, Integer.parseInt(words[1]));
              case "context" -> pages.memoryOfAContext();
              default -> throw new IllegalArgumentException("No such command: " + line);
            };
        System.out.println(pages.json.writeValueAsString(answer));
      }
    }
  }

  private long first(Renderer renderer) {
    if (!renderer.render(PageRequest.builder(PAGE).props(props).build()).html().equals(expected)) {
      throw new IllegalStateException("The page differs from Node's");
    }
    return ManagementFactory.getRuntimeMXBean().getUptime();
  }

  /** The mean time of a page in each second, the props' way to JSON included. */
  private List<Double> oneAtATime(Renderer renderer, int seconds) {
    PageRequest request = PageRequest.builder(PAGE).props(props).build();
    List<Double> times = new ArrayList<>();
    long begin = System.nanoTime();
    while (times.size() < seconds) {
      long start = System.nanoTime();
      int count = 0;
      for (; count == 0 || System.nanoTime() - begin < 1e9 * (times.size() + 1); count++) {
        try {
          renderer.render(request).writeTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      times.add((System.nanoTime() - start) / 1e6 / count);
    }
    return times;
  }

  /** Each page has another customer, and is compared whole. The heap is taken between the parts. */
  private Map<String, Object> underLoad(Renderer renderer, int pages)
      throws InterruptedException, ExecutionException {
    AtomicInteger next = new AtomicInteger();
    int wrong = 0;
    String usual = String.valueOf(props.get("customer"));
    Callable<Boolean> page =
        () -> {
          String customer = "Customer " + next.incrementAndGet();
          Map<Object, Object> own = new HashMap<>(props);
          own.put("customer", customer);
          String html = renderer.render(PageRequest.builder(PAGE).props(own).build()).html();
          return html.equals(expected.replace(usual, customer));
        };
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    List<Double> heaps = new ArrayList<>();
    List<Double> rates = new ArrayList<>();
    for (int part = 0; part < HEAP_SAMPLES; part++) {
      long start = System.nanoTime();
      int count = pages / HEAP_SAMPLES;
      for (Future<Boolean> right : clients.invokeAll(Collections.nCopies(count, page))) {
        wrong += right.get() ? 0 : 1;
      }
      rates.add(count * 1e9 / (double) (System.nanoTime() - start));
      heaps.add(liveMegabytes());
    }
    clients.shutdown();
    return Map.of("wrong", wrong, "heapMegabytes", heaps, "pagesASecond", rates);
  }

  /** What each further context adds to the live heap, once it has loaded the bundle. */
  private double memoryOfAContext() {
    try (Renderer renderer =
        Renderer.builder().bundle(Path.of("dist")).contexts(1 + MORE_CONTEXTS).build()) {
      renderer.render(PageRequest.builder(PAGE).props(props).build()).html();
      double before = liveMegabytes();
      renderer.warmUp();
      return (liveMegabytes() - before) / MORE_CONTEXTS;
    }
  }

  private static double liveMegabytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0;
  }
}
