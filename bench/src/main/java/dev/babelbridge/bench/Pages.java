package dev.babelbridge.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.babelbridge.ssr.PageRequest;
import dev.babelbridge.ssr.Renderer;
import java.io.IOException;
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
 * Renders the bundle in {@code dist} with {@code props.json}, as {@code peers/pages.js} does, and
 * prints its figures as JSON. Arguments: seconds of warm-up, and how many pages the load run has.
 */
public final class Pages {
  private static final URI PAGE = URI.create("https://shop.example/shop/lamps?sort=price");
  private static final int CLIENTS = 32;
  private static final int HEAP_SAMPLES = 5;
  private static final int MORE_CONTEXTS = 8;

  private final ObjectMapper json = new ObjectMapper();
  private final Map<?, ?> props = json.readValue(Path.of("props.json").toFile(), Map.class);
  private final String expected = Files.readString(Path.of("expected.html"));
  private final Map<String, Object> figures = new HashMap<>();

  private Pages() throws IOException {}

  public static void main(String[] args) throws Exception {
    Pages pages = new Pages();
    try (Renderer renderer = Renderer.builder().bundle(Path.of("dist")).build()) {
      pages.oneAtATime(renderer, Integer.parseInt(args[0]));
      pages.underLoad(renderer, Integer.parseInt(args[1]));
    }
    pages.memoryOfAContext();
    System.out.println(pages.json.writeValueAsString(pages.figures));
  }

  /** The mean time of a page in each second, the props' way to JSON included. */
  private void oneAtATime(Renderer renderer, int seconds) {
    PageRequest request = PageRequest.builder(PAGE).props(props).build();
    if (!renderer.render(request).html().equals(expected)) {
      throw new IllegalStateException("The page differs from Node's");
    }
    figures.put("firstMs", ManagementFactory.getRuntimeMXBean().getUptime());
    List<Double> times = new ArrayList<>();
    while (times.size() < seconds) {
      long start = System.nanoTime();
      int count = 0;
      for (; System.nanoTime() - start < 1e9; count++) {
        try {
          renderer.render(request).writeTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      times.add((System.nanoTime() - start) / 1e6 / count);
    }
    figures.put("msBySecond", times);
  }

  /** Each page has another customer, and is compared whole. The heap is taken between the parts. */
  private void underLoad(Renderer renderer, int pages)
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
    figures.putAll(Map.of("wrong", wrong, "heapMegabytes", heaps, "pagesASecond", rates));
  }

  /** What each further context adds to the live heap, once it has loaded the bundle. */
  private void memoryOfAContext() {
    try (Renderer renderer =
        Renderer.builder().bundle(Path.of("dist")).contexts(1 + MORE_CONTEXTS).build()) {
      renderer.render(PageRequest.builder(PAGE).props(props).build()).html();
      double before = liveMegabytes();
      renderer.warmUp();
      figures.put("contextMegabytes", (liveMegabytes() - before) / MORE_CONTEXTS);
    }
  }

  private static double liveMegabytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0;
  }
}
