package dev.babelbridge.internal.files;

/** What stands at a path. */
public enum Kind {
  NONE,
  FILE,
  DIRECTORY
}
