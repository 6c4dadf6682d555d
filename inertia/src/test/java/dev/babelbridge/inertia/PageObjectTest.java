package dev.babelbridge.inertia;

import static dev.babelbridge.inertia.Json.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Which props a visit gets, and what the page object says of them. */
class PageObjectTest {
  private static final PropsJson JSON = PropsJson.builder().build();
  private static final String ONLY = "X-Inertia-Partial-Data";
  private static final String EXCEPT = "X-Inertia-Partial-Except";
  private static final String HAS = "X-Inertia-Except-Once-Props";

  private final List<String> called = new ArrayList<>();

  private Supplier<String> value(String name) {
    return () -> {
      called.add(name);
      return name;
    };
  }

  private static JsonNode visit(InertiaPage page, String... headers) {
    return Json.parse(PageObject.write(page, Request.later("GET", headers), "v1", JSON));
  }

  private static JsonNode visit(Object props, String... headers) {
    return visit(new InertiaPage("Home", props), headers);
  }

  private static JsonNode reload(Object props, String... headers) {
    List<String> all = new ArrayList<>(List.of("X-Inertia-Partial-Component", "Home"));
    all.addAll(List.of(headers));
    return visit(props, all.toArray(String[]::new));
  }

  private Map<String, Object> everyKind() {
    return Map.of(
        "plain", 1,
        "lazy", value("l"),
        "optional", Props.optional(value("o")),
        "deferred", Props.deferred(value("d")),
        "grouped", Props.deferred(value("g")).group("side"),
        "always", Props.always(value("a")));
  }

  @Test
  void aPlainPageHasOnlyWhatItNeeds() {
    assertThat(visit(Map.of()))
        .isEqualTo(
            json("{'component':'Home','url':'/page?a=1','version':'v1','props':{'errors':{}}}"));
  }

  @Test
  void aVisitLeavesOutOptionalAndDeferredProps() {
    JsonNode page = visit(everyKind());
    assertThat(page.get("props"))
        .isEqualTo(json("{'plain':1,'lazy':'l','always':'a','errors':{}}"));
    assertThat(page.get("deferredProps"))
        .isEqualTo(json("{'default':['deferred'],'side':['grouped']}"));
    assertThat(called).containsExactlyInAnyOrder("l", "a");
  }

  @Test
  void aPartialReloadGetsWhatItNames() {
    JsonNode page = reload(everyKind(), ONLY, "optional, deferred,unknown");
    assertThat(page.get("props"))
        .isEqualTo(json("{'optional':'o','deferred':'d','always':'a','errors':{}}"));
    assertThat(page.has("deferredProps")).isFalse();
    assertThat(called).containsExactlyInAnyOrder("o", "d", "a");
  }

  @Test
  void exceptWinsOverOnlyButNotOverAlways() {
    assertThat(reload(everyKind(), ONLY, "plain,lazy", EXCEPT, "lazy,always,errors").get("props"))
        .isEqualTo(json("{'plain':1,'always':'a','errors':{}}"));
  }

  @Test
  void aPartialReloadOfAnotherPageIsAWholeVisit() {
    assertThat(
            visit(everyKind(), "X-Inertia-Partial-Component", "Login", ONLY, "optional")
                .get("props"))
        .isEqualTo(visit(everyKind()).get("props"));
  }

  record Account(String name, Prop<String> plan, Supplier<String> usage) {}

  @Test
  void pathsReachIntoMapsAndRecords() {
    Object props =
        Map.of("auth", Map.of("user", new Account("Ada", Props.deferred(value("p")), value("u"))));
    assertThat(visit(props).get("deferredProps")).isEqualTo(json("{'default':['auth.user.plan']}"));
    called.clear();
    assertThat(reload(props, ONLY, "auth.user.plan").at("/props/auth"))
        .isEqualTo(json("{'user':{'plan':'p'}}"));
    assertThat(called).containsExactly("p");
    assertThat(reload(props, ONLY, "auth", EXCEPT, "auth.user.usage").at("/props/auth/user"))
        .isEqualTo(json("{'name':'Ada','plan':'p'}"));
  }

  @Test
  void mergingIsDescribedUnlessItIsReset() {
    Object props =
        Map.of(
            "a", Props.merge(List.of(1)).matchOn("id"),
            "b", Props.merge(Map.of("rows", List.of())).prepend("rows"),
            "c", Props.merge(Map.of()).deepMerge());
    JsonNode page = visit(props);
    assertThat(page.get("mergeProps")).isEqualTo(json("['a']"));
    assertThat(page.get("matchPropsOn")).isEqualTo(json("['a.id']"));
    assertThat(page.get("prependProps")).isEqualTo(json("['b.rows']"));
    assertThat(page.get("deepMergeProps")).isEqualTo(json("['c']"));
    JsonNode reset = reload(props, ONLY, "a,c", "X-Inertia-Reset", "a");
    assertThat(reset.fieldNames())
        .toIterable()
        .contains("deepMergeProps")
        .doesNotContain("mergeProps", "prependProps");
  }

  @Test
  void aOncePropIsLeftOutWhileTheBrowserHasIt() {
    Prop<String> plans = Props.once(value("p")).as("key");
    JsonNode kept = visit(Map.of("plans", plans), HAS, "key");
    assertThat(kept.get("onceProps")).isEqualTo(json("{'key':{'prop':'plans','expiresAt':null}}"));
    assertThat(called).isEmpty();
    for (JsonNode sent :
        List.of(
            visit(Map.of("plans", plans)),
            visit(Map.of("plans", plans.fresh(true)), HAS, "key"),
            reload(Map.of("plans", plans), HAS, "key", ONLY, "plans"))) {
      assertThat(sent.at("/props/plans").asText()).isEqualTo("p");
    }
    long inAnHour = System.currentTimeMillis() + 3_600_000;
    assertThat(
            visit(Map.of("plans", plans.expiresIn(Duration.ofHours(1))))
                .at("/onceProps/key/expiresAt")
                .asLong())
        .isGreaterThanOrEqualTo(inAnHour);
  }

  @Test
  void aScrollPropIsMergedAtTheEndThatTheBrowserNames() {
    Object props =
        Map.of("feed", Props.scroll(new Scroll<>(List.of("b"), "after", null, "x", "y")));
    JsonNode page = visit(props);
    assertThat(page.at("/props/feed")).isEqualTo(json("{'data':['b']}"));
    assertThat(page.get("mergeProps")).isEqualTo(json("['feed.data']"));
    assertThat(page.at("/scrollProps/feed"))
        .isEqualTo(
            json(
                "{'pageName':'after','previousPage':null,'currentPage':'x','nextPage':'y','reset':false}"));
    assertThat(
            reload(props, ONLY, "feed", "X-Inertia-Infinite-Scroll-Merge-Intent", "prepend")
                .get("prependProps"))
        .isEqualTo(json("['feed.data']"));
    assertThat(reload(props, "X-Inertia-Reset", "feed").at("/scrollProps/feed/reset").asBoolean())
        .isTrue();
  }

  @Test
  void onlyARescuedPropMayFail() {
    Prop<String> broken =
        Props.deferred(
            () -> {
              throw new IllegalStateException("down");
            });
    JsonNode page = reload(Map.of("stats", broken.rescue()), ONLY, "stats");
    assertThat(page.get("rescuedProps")).isEqualTo(json("['stats']"));
    assertThat(page.get("props")).isEqualTo(json("{'errors':{}}"));
    assertThatThrownBy(() -> reload(Map.of("stats", broken), ONLY, "stats")).hasMessage("down");
  }

  @Test
  void thePagesOwnPropsWinOverFlashAndSharedOnes() {
    JsonNode page =
        visit(
            new InertiaPage("Home", Map.of("a", "own"))
                .flash(Map.of("a", "flash", "b", "flash"))
                .shared(Map.of("b", "shared", "c", "shared"))
                .encryptHistory(true)
                .clearHistory(true));
    assertThat(page.get("props"))
        .isEqualTo(json("{'a':'own','b':'flash','c':'shared','errors':{}}"));
    assertThat(page.get("flash")).isEqualTo(json("{'a':'flash','b':'flash'}"));
    assertThat(page.get("sharedProps")).hasSize(2);
    assertThat(page.get("encryptHistory").asBoolean() && page.get("clearHistory").asBoolean())
        .isTrue();
  }
}
