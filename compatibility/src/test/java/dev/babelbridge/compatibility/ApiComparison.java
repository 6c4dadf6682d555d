package dev.babelbridge.compatibility;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiHasAccessModifier;
import japicmp.util.ModifierHelper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/** Compares the public classes of two jars with japicmp. */
record ApiComparison(List<JApiClass> classes) {
  private static final Pattern PROVIDED =
      Pattern.compile("(org\\.springframework|jakarta|io\\.micrometer)\\..*");

  static ApiComparison of(Path older, List<Path> olderPath, Path newer, List<Path> newerPath) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(olderPath.stream().map(Path::toString).toList());
    options.setNewClassPath(newerPath.stream().map(Path::toString).toList());
    // The application brings its own Spring, so the starter's jar comes without it.
    options.getIgnoreMissingClasses().setIgnoreMissingClassRegularExpression(List.of(PROVIDED));
    options.getFilters().getExcludes().add(new InternalClasses());
    List<JApiClass> all =
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(older.toFile(), "older"),
                new JApiCmpArchive(newer.toFile(), "newer"));
    return new ApiComparison(
        all.stream()
            .filter(type -> type.getOldClass().filter(ApiComparison::reachable).isPresent())
            .toList());
  }

  /** A public class inside one that is not public is out of a program's reach. */
  private static boolean reachable(CtClass type) {
    try {
      CtClass outer = type.getDeclaringClass();
      return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
          && (outer == null || reachable(outer));
    } catch (NotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each change that can stop a program from compiling or linking. */
  List<String> breaks() {
    List<String> breaks = new ArrayList<>();
    for (JApiClass type : classes) {
      String name = type.getFullyQualifiedName();
      collect(name, type, breaks);
      collect(name, type.getSuperclass(), breaks);
      type.getInterfaces().forEach(parent -> collect(name, parent, breaks));
      type.getFields().forEach(field -> collect(name + "#" + field.getName(), field, breaks));
      type.getConstructors().forEach(constructor -> collect(name + "#new", constructor, breaks));
      type.getMethods().forEach(method -> collect(name + "#" + method.getName(), method, breaks));
    }
    return breaks;
  }

  private static void collect(String name, JApiCompatibility part, List<String> breaks) {
    if (part instanceof JApiHasAccessModifier member && !visible(member)) {
      return;
    }
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  private static boolean visible(JApiHasAccessModifier part) {
    return ModifierHelper.matchesModifierLevel(part, AccessModifier.PROTECTED);
  }

  private static final class InternalClasses implements ClassFilter {
    @Override
    public boolean matches(CtClass type) {
      return type.getName().contains(".internal.") || type.getName().endsWith("-info");
    }
  }
}
