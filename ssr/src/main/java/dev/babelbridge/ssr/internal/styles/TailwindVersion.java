package dev.babelbridge.ssr.internal.styles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The Tailwind that a stylesheet would get.
 *
 * @param major zero if there is none
 */
record TailwindVersion(int major) {
  private static final Pattern VERSION = Pattern.compile("\"version\"\\s*:\\s*\"(\\d{1,3})");

  static TailwindVersion installed(Sheet sheet, StyleBuild build) {
    return new TailwindVersion(
        Stream.of(sheet.folder(), build.project().folder())
            .flatMap(start -> Stream.iterate(start, Objects::nonNull, Path::getParent))
            .map(folder -> folder.resolve("node_modules/tailwindcss/package.json"))
            .filter(Files::exists)
            .findFirst()
            .map(build::read)
            .map(VERSION::matcher)
            .filter(Matcher::find)
            // Builds from Tailwind's main branch have the version 0.0.0.
            .map(version -> version.group(1).equals("0") ? 4 : Integer.parseInt(version.group(1)))
            .orElse(0));
  }

  /** Why a directive had no effect, and the remedy. */
  String whyNot(String what) {
    if (major == 0) {
      return what + " needs Tailwind, which is not installed: run `npm i -D tailwindcss`";
    }
    if (major >= 4) {
      return what.equals("@screen")
          ? "Tailwind " + major + " has no @screen: write @variant in its place"
          : "Tailwind " + major + " does not understand " + what + " here";
    }
    return what.matches("@(tailwind|apply|screen|config)")
        ? what
            + " needs Tailwind "
            + major
            + " to run as a PostCSS plugin: add a postcss.config.cjs with"
            + " `module.exports = { plugins: { tailwindcss: {} } }`"
        : what + " needs Tailwind 4, and " + major + " is installed: run `npm i -D tailwindcss@4`";
  }
}
