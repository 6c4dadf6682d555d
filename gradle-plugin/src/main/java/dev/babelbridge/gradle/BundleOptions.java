package dev.babelbridge.gradle;

import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The block {@code bundle}. What is set here wins over babel-bridge.json. */
public interface BundleOptions {
  /** Whether processResources takes the bundle. */
  Property<Boolean> getEnabled();

  /** The module that exports render, as a path from the working directory. */
  Property<String> getServer();

  /** The module that runs in the browser, as a path from the working directory. */
  Property<String> getClient();

  /** Where browsers find the public files: the app's context path, or a CDN's URL. */
  Property<String> getBaseUrl();

  /** Chooses the .env files, and is import.meta.env.MODE. The default is production. */
  Property<String> getMode();

  /** The names of the environment variables whose values are written into the code. */
  ListProperty<String> getVariables();
}
