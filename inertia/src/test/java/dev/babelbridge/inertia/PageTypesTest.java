package dev.babelbridge.inertia;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The types are written for this module's test classes, and held against Jackson's real JSON. */
@NullMarked
class PageTypesTest {
  private static final Path CHECKOUT = Path.of(System.getProperty("checkout"));

  enum Kind {
    PERSON,
    @JsonProperty("firm")
    COMPANY
  }

  record Id(@JsonValue UUID value) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  sealed interface Event {}

  @JsonTypeName("call")
  record Call(Duration length) implements Event {}

  @JsonTypeName("note")
  record Note(String text, List<Note> replies) implements Event {}

  record Batch<T>(List<T> items, int totalCount) {}

  @NullUnmarked
  record Address(String city) {}

  record Contact(
      Id id,
      Kind kind,
      @JsonProperty("e-mail") @Nullable String email,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String nickName,
      @JsonIgnore String hidden,
      @JsonFormat(shape = JsonFormat.Shape.STRING) long account,
      Optional<LocalDate> born,
      List<@Nullable String> phones,
      Map<Kind, int[]> counts,
      @JsonUnwrapped(prefix = "home_") Address address) {}

  @ReactPage("Contacts/Show")
  record Show(
      Contact contact,
      Batch<Event> events,
      Prop<List<Call>> calls,
      CompletableFuture<Boolean> online,
      Prop<Scroll<Kind>> feed) {}

  private final Path project;

  PageTypesTest(@TempDir Path project) {
    this.project = project;
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(project.resolve(path).resolveSibling(""));
    Files.writeString(project.resolve(path), text);
  }

  private String types() throws IOException {
    List<Path> output = List.of(Path.of("target/test-classes"), project.resolve("resources"));
    return Files.readString(PageTypes.write(project, output, List.of()).orElseThrow());
  }

  @Test
  void typeScriptAcceptsWhatJacksonWritesAndNoMore() throws Exception {
    write("src/main/js/pages/Contacts/Show.tsx", "");
    assertThat(types())
        .contains(
            "'e-mail': string | null;",
            "nickName?: string;",
            "home_city: string | null;",
            "calls?: Call[];")
        .doesNotContain("unknown", "hidden");
    Contact contact =
        new Contact(
            new Id(new UUID(1, 2)),
            Kind.COMPANY,
            null,
            null,
            "h",
            7,
            Optional.of(LocalDate.of(1990, 1, 2)),
            Arrays.asList("1", null),
            Map.of(Kind.PERSON, new int[] {1}),
            new Address(null));
    Call call = new Call(Duration.ofMinutes(2));
    Note note = new Note("a", List.of(new Note("b", List.of())));
    Show page =
        new Show(
            contact,
            new Batch<>(List.of(), 2),
            Props.deferred(() -> List.of(call)),
            CompletableFuture.completedFuture(true),
            Props.scroll(new Scroll<>(List.of(Kind.PERSON), "page", null, 1, null)));
    PropsJson json = PropsJson.builder().build();
    write(
        "src/main/js/use.ts",
        """
        import type { Event, Pages } from 'babel-bridge/pages';
        const page: Pages['Contacts/Show'] = %s;
        const event: Event = %s;
        const first: Event = page.events.items[0];
        const name: string = page.contact.id + page.contact.account + (first.type === 'call' ? first.length : first.text);
        // @ts-expect-error
        page.contact.kind = 'COMPANY';
        // @ts-expect-error
        page.contact.phones[0].length;
        """
            .formatted(json.write(page, null), json.write(note, null)));
    Process tsc =
        new ProcessBuilder(
                "node",
                CHECKOUT.resolve("node_modules/typescript/bin/tsc").toAbsolutePath().toString(),
                "--noEmit",
                "--strict",
                "--lib",
                "es5",
                "use.ts",
                "page-props.d.ts")
            .directory(project.resolve("src/main/js").toFile())
            .redirectErrorStream(true)
            .start();
    assertThat(tsc.getInputStream()).asString(StandardCharsets.UTF_8).isEmpty();
    assertThat(tsc.waitFor()).isZero();
  }

  @Test
  void springsSettingsApply() throws IOException {
    write("src/pages/Contacts/Show.jsx", "");
    write(
        "resources/application.properties",
        """
        spring.jackson.property-naming-strategy=SNAKE_CASE
        spring.jackson.defaultPropertyInclusion=non_null
        spring.jackson.serialization.WRITE_DATES_AS_TIMESTAMPS=true
        """);
    assertThat(types())
        .contains("total_count: number;", "'e-mail'?: string;", "born: number[] | null;");
  }

  @Test
  void aRecordMustNameAPageUnlessTheAppHasItsOwnRender() throws IOException {
    write("src/main/js/pages/Contacts/Shows.tsx", "");
    assertThatThrownBy(this::types)
        .hasMessageContainingAll("PageTypesTest$Show", "nearest are Contacts/Shows");
    write("src/main/js/server.tsx", "");
    assertThat(types()).contains("'Contacts/Show': Show;");
  }

  @Test
  void anApplicationWithoutRecordsGetsNoFile() throws IOException {
    assertThat(PageTypes.write(project, List.of(Path.of("target/classes")), List.of())).isEmpty();
  }
}
