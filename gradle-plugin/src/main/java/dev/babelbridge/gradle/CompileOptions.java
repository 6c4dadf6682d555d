package dev.babelbridge.gradle;

import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The block {@code compile}. */
public interface CompileOptions {
  /** Whether processResources takes the compiled scripts. */
  Property<Boolean> getEnabled();

  /** The default is src/main/js, or src in a working directory of its own. */
  DirectoryProperty getSourceDirectory();

  /** The folder in the jar that is served at the URL "/". The default is "static". */
  Property<String> getInto();

  /** Ant patterns of the sources to compile. The default is all JavaScript and TypeScript. */
  ListProperty<String> getIncludes();

  /** Ant patterns of sources to leave out. */
  ListProperty<String> getExcludes();

  /** Writes a source map beside each file, whatever the Babel config says. */
  Property<Boolean> getSourceMaps();

  /** Keeps import and export for the browser, unless the config sets preset-env's "modules". */
  Property<Boolean> getEsModules();

  /** Babel's environment. The default is BABEL_ENV, or NODE_ENV, or "development". */
  Property<String> getEnvName();
}
