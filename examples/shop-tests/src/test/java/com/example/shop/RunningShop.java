package com.example.shop;

import dev.babelbridge.testing.BootApplication;
import java.io.IOException;
import java.nio.file.Path;

/** The shop in a process of its own. */
final class RunningShop extends BootApplication {
  static final Path PROJECT = Path.of("../shop").toAbsolutePath().normalize();
  static final Path JAR = PROJECT.resolve("target/shop.jar");

  RunningShop(Path jdk, Path folder, String... arguments) throws IOException, InterruptedException {
    super(jdk, folder, arguments);
  }
}
