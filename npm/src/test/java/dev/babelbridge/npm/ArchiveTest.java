package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_LINK;
import static org.apache.commons.compress.archivers.tar.TarConstants.LF_SYMLINK;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest extends WithRegistry {
  private final Archive a = new Archive("a", "1.0.0");

  private void assertRefused(Archive archive, String cause) throws Exception {
    lock(registry.publish(archive));
    assertThatInstallFails().hasMessageContainingAll("Cannot install a@1.0.0", cause);
    try (Stream<Path> all = Files.walk(home)) {
      assertThat(all.filter(file -> file.endsWith("stray") || file.endsWith("a"))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"package/../stray", "package/x/../../../stray", "package/..\\stray", "HOME/stray"})
  void refusesAnEntryThatLeavesItsFolder(String name) throws Exception {
    assertRefused(a.file(name.replace("HOME", home.toString()), ""), "leaves its folder");
  }

  @ParameterizedTest
  @ValueSource(bytes = {LF_SYMLINK, LF_LINK})
  void refusesALinkOut(byte type) throws Exception {
    assertRefused(
        a.link("package/out", type, "../..").file("package/out/stray", ""),
        "leads out of its folder");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void refusesAProgramOutsideItsPackage() throws Exception {
    assertRefused(
        new Archive("a", "1.0.0", "{'bin': {'x': '../../package.json'}}"),
        "program x leaves its folder");
  }

  @Test
  void refusesAHugeFileByItsHeader() throws Exception {
    TarArchiveEntry entry = new TarArchiveEntry("package/huge");
    entry.setSize(3L << 30);
    byte[] header = new byte[1024];
    entry.writeEntryHeader(header);
    assertRefused(a.withBytes(header), "limit of 2 GB");
  }

  @Test
  void refusesAHugeName() throws Exception {
    TarArchiveEntry name = new TarArchiveEntry("././@LongLink", TarConstants.LF_GNUTYPE_LONGNAME);
    name.setSize(2 << 20);
    byte[] tar = new byte[3 << 20];
    name.writeEntryHeader(tar);
    assertRefused(a.withBytes(tar), "a header is larger than 1 MB");
  }

  @Test
  void refusesWhatIsNoArchive() throws Exception {
    assertRefused(new Archive("a", "1.0.0").withBytes(Arrays.copyOf(a.bytes(), 60)), "damaged");
    assertRefused(a.withBytes("<html>".getBytes(UTF_8)), "Its archive is");
  }
}
