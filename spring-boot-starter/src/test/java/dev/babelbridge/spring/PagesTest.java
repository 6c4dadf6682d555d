package dev.babelbridge.spring;

import static dev.babelbridge.spring.Visitor.header;
import static dev.babelbridge.spring.Visitor.json;
import static dev.babelbridge.spring.Visitor.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.babelbridge.ssr.Renderer;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inertia's pages in one real application with Spring Security, asked over HTTP. */
@Timeout(300)
class PagesTest {
  private static final String FROM = "X-Inertia-Page";

  private static RunningApplication app;
  private final Visitor visitor = new Visitor(app);

  @BeforeAll
  static void start() {
    app =
        RunningApplication.withPages(
            "babel-bridge.ssr.strict=false",
            "babel-bridge.ssr.deadline=3m",
            "babel-bridge.max-body-size=200KB",
            "babel-bridge.page-cache.size=1MB");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @BeforeEach
  void getAToken() {
    visitor.visit("/");
  }

  private static JsonNode props(HttpResponse<String> response) {
    return page(response).get("props");
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  @Nested
  class FirstVisits {
    @Test
    void areRenderedInTheDocument() {
      HttpResponse<String> response = visitor.open("/?name=Zo%C3%AB", "Accept-Language", "de-CH");
      assertThat(response.body())
          .contains("<html lang=\"de-CH\">", "Zoë | Fixture</title>", "<main><h1>Hello Zoë</h1>")
          .contains("data-server-rendered", "rel=\"stylesheet\"")
          .doesNotContain("Untitled");
      assertThat(response.headers().allValues("Vary")).containsOnlyOnce("X-Inertia");
      assertThat(page(response).get("url").asText()).isEqualTo("/?name=Zo%C3%AB");
    }

    @Test
    void preloadThePagesOwnChunk() {
      List<String> scripts =
          all("modulepreload\" href=\"([^\"]+)", visitor.open("/login").body()).stream()
              .map(url -> app.get(url).body())
              .toList();
      assertThat(scripts)
          .anyMatch(it -> it.contains("Log in"))
          .noneMatch(it -> it.contains("Hello "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/cached", "/cached", "/browser-only"})
    void giveEveryScriptThisResponsesNonce(String path) {
      HttpResponse<String> response = visitor.open(path);
      String nonce = all("nonce-([^']+)", header(response, "Content-Security-Policy")).get(0);
      assertThat(all("(<(?:script|link) (?!data-page)[^>]*>)", response.body()))
          .hasSizeGreaterThan(3)
          .allMatch(tag -> tag.contains(" nonce=\"" + nonce + '"'));
      assertThat(response.body()).contains("window.early = '<link>'");
    }

    @Test
    void comeFromTheCacheOnlyForTheSameProps() {
      visitor.open("/cached");
      long before = cached();
      visitor.open("/cached");
      assertThat(visitor.open("/cached", "Accept-Language", "de").body()).contains("Hallo");
      assertThat(cached()).isEqualTo(before + 1);
    }

    private long cached() {
      return app.bean(MeterRegistry.class)
          .timer("babelbridge.renders", "view", "Home", "outcome", "cached")
          .count();
    }

    @Test
    void getTheirScriptsCompressedIfTheyAcceptThat() throws IOException {
      String url = all("type=\"module\" src=\"([^\"]+)", visitor.open("/").body()).get(0);
      HttpResponse<String> plain = app.get(url, "Accept-Encoding", "br, gzip;q=0");
      HttpResponse<byte[]> small =
          app.send(
              app.request(url, "Accept-Encoding", "br, GZIP;q=0.5"), BodyHandlers.ofByteArray());
      assertThat(header(small, "Content-Encoding")).isEqualTo("gzip");
      assertThat(new GZIPInputStream(new ByteArrayInputStream(small.body())))
          .asString(UTF_8)
          .isEqualTo(plain.body());
      assertThat(header(small, "ETag")).isNotEqualTo(header(plain, "ETag"));
      assertThat(plain.headers().allValues("Vary")).contains("Accept-Encoding");
      assertThat(app.get(url, "Accept-Encoding", "gzip", "Range", "bytes=0-4").body())
          .isEqualTo(plain.body().substring(0, 5));
    }

    @Test
    void keepMarkupInAPropAsData() {
      String name = "</TITLE></Script><!--<script>\u2028";
      HttpResponse<String> response = visitor.open("/?name=" + encode(name));
      assertThat(response.body())
          .contains("data-server-rendered")
          .doesNotContain("</Script", "<!--<");
      assertThat(all("(?s)<title[^>]*>(.*?)</title>", response.body()).get(0))
          .startsWith("&lt;/TITLE>");
      assertThat(
              Visitor.parse(all("(?s)ld\\+json[^>]*>(.*?)</script>", response.body()).get(0))
                  .get("name")
                  .asText())
          .isEqualTo(name);
      assertThat(props(response).get("name").asText()).isEqualTo(name);
    }

    @Test
    void areLeftToTheBrowserIfTheRenderFails() {
      HttpResponse<String> response = visitor.open("/view?name=Throws&status=410");
      assertThat(response.statusCode()).isEqualTo(410);
      assertThat(response.body()).contains("<div id=\"app\"></div>", "<title>Untitled</title>");
      assertThat(fallbacks("failed")).isOne();
      assertThat(visitor.open("/browser-only").body()).contains("<div id=\"app\"></div>");
      assertThat(fallbacks("failed")).isOne();
    }

    private double fallbacks(String reason) {
      return app.bean(MeterRegistry.class)
          .counter("babelbridge.fallbacks", "view", "Throws", "reason", reason)
          .count();
    }

    @Test
    void ofAViewWithNoPageFail() {
      assertThat(visitor.open("/view?name=Contacts/Edti").statusCode()).isEqualTo(500);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/nowhere", "/lazy/missing"})
    void ofAnErrorGetItsPage(String path) {
      HttpResponse<String> response = visitor.open(path);
      assertThat(response.statusCode()).isEqualTo(404);
      assertThat(response.body()).contains("<p>Problem 404</p>");
      HttpResponse<String> later = visitor.visit(path);
      assertThat(later.statusCode()).isEqualTo(404);
      assertThat(page(later).get("url").asText()).isEqualTo(path);
      assertThat(props(later).fieldNames())
          .toIterable()
          .containsExactlyInAnyOrder("status", "user", "messages", "errors");
    }

    private static List<String> all(String pattern, String text) {
      return Pattern.compile(pattern)
          .matcher(text)
          .results()
          .map((MatchResult it) -> it.group(1))
          .toList();
    }
  }

  @Nested
  class LaterVisits {
    @Test
    void getTheRecordAndTheSharedPropsWithoutJavaScript() {
      HttpResponse<String> response = visitor.visit("/view?name=Throws");
      assertThat(header(response, "Content-Type")).startsWith("application/json");
      assertThat(response.headers().allValues("Vary")).containsOnlyOnce("X-Inertia");
      assertThat(app.bean(Renderer.class).stats().running()).isZero();
      assertThat(props(visitor.visit("/", "Accept-Language", "de")))
          .isEqualTo(
              json(
                  "{'name':'Ada','user':null,'messages':{'hello':'Hallo','bye':'Bye'},'errors':{}}"));
      assertThat(props(visitor.visit("/later")).get("name").asText()).isEqualTo("Later");
    }

    @Test
    void loadOnlyThePropsThatAreSent() {
      int before = PagesApplication.LOADED.get();
      JsonNode page = page(visitor.visit("/lazy"));
      assertThat(page.at("/props/name").asText()).isEqualTo("Future");
      assertThat(page.get("deferredProps")).isEqualTo(json("{'default':['stats']}"));
      assertThat(page.at("/scrollProps/feed"))
          .isEqualTo(
              json(
                  "{'pageName':'page','previousPage':'0','currentPage':1,'nextPage':2,'reset':false}"));
      assertThat(
              props(
                  visitor.visit(
                      "/lazy",
                      "X-Inertia-Partial-Component",
                      "Home",
                      "X-Inertia-Partial-Data",
                      "stats")))
          .isEqualTo(json("{'stats':[1,2],'errors':{}}"));
      assertThat(PagesApplication.LOADED).hasValue(before + 1);
    }

    @Test
    void cannotAskForWhatThePageDoesNotSend() {
      assertThat(
              visitor
                  .visit(
                      "/",
                      "X-Inertia-Partial-Component",
                      "Home",
                      "X-Inertia-Partial-Data",
                      "unsent")
                  .body())
          .doesNotContain("in the model");
      assertThat(props(visitor.visit("/account")).get("account")).isEqualTo(json("{'name':'Ada'}"));
    }

    @Test
    void withAnOldVersionReloadAndKeepTheFlash() {
      HttpResponse<String> saved = visitor.submit("POST", "/contacts", "{'name':'Ada'}");
      HttpResponse<String> stale = visitor.follow(saved, "X-Inertia-Version", "old");
      assertThat(stale.statusCode()).isEqualTo(409);
      assertThat(header(stale, "X-Inertia-Location"))
          .isEqualTo("http://127.0.0.1:" + app.port() + "/");
      JsonNode page =
          page(visitor.visit("/", "X-Inertia-Version", header(stale, "X-Inertia-Version")));
      assertThat(page.at("/props/message").asText()).isEqualTo("Saved");
      assertThat(page.get("flash")).isEqualTo(json("{'message':'Saved'}"));
      assertThat(page(visitor.visit("/")).has("flash")).isFalse();
    }

    @Test
    void ofATemplateLoadItAsADocument() {
      HttpResponse<String> response = visitor.visit("/view?name=legacy");
      assertThat(response.statusCode()).isEqualTo(409);
      assertThat(header(response, "X-Inertia-Location")).endsWith("/view?name=legacy");
      assertThat(visitor.open("/view?name=legacy").body()).contains("thymeleaf: Ada");
    }

    @ParameterizedTest
    @CsvSource({
      "POST, /a, 302, Location",
      "PUT, /a, 303, Location",
      "DELETE, /a, 303, Location",
      "POST, https://other.example/a, 409, X-Inertia-Location",
      "POST, /a#part, 409, X-Inertia-Redirect"
    })
    void areRedirectedAsTheClientCanFollow(String method, String to, int status, String header) {
      for (String path : List.of("/moved?to=", "/view?name=redirect:")) {
        HttpResponse<String> response = visitor.submit(method, path + encode(to), "{}");
        assertThat(response.statusCode()).as(path).isEqualTo(status);
        assertThat(header(response, header)).endsWith(to);
      }
    }
  }

  @Nested
  class Forms {
    private static final String BOUND =
        """
        {'name':'Zoë','age':36,'born':'1990-12-10','active':true,'tags':['a, b'],'groups':['x,y'],
         'phones':[{'number':'1','mobile':false},{'number':'2','mobile':true}],
         'address':{'city':'Bern'},'scores':{'chess':3},%s}
        """;

    @Test
    void bindFromJson() {
      String form = BOUND.formatted("'photo':null,'files':[],'papers':[]");
      assertThat(props(visitor.submit("POST", "/echo", form)).get("contactForm"))
          .isEqualTo(json(form));
    }

    @Test
    void bindFromAnUpload() {
      HttpResponse<String> response =
          visitor.upload(
              "/echo",
              "name=Zoë",
              "age=36",
              "born=1990-12-10",
              "active=1",
              "tags[0]=a, b",
              "groups[]=x,y",
              "phones[0][number]=1",
              "phones[0][mobile]=0",
              "phones[1][number]=2",
              "phones[1][mobile]=1",
              "address[city]=Bern",
              "scores[chess]=3",
              "photo=",
              "files[0]@a.txt=abc",
              "papers[0][title]=Visa",
              "papers[0][scan]@v.png=12345");
      assertThat(props(response).get("contactForm"))
          .isEqualTo(
              json(
                  BOUND.formatted(
                      "'photo':null,'files':[{'name':'a.txt','size':3}],"
                          + "'papers':[{'title':'Visa','scan':{'name':'v.png','size':5}}]")));
      assertThat(props(visitor.upload("/echo", "photo@p.png=1")).at("/contactForm/tags"))
          .isEqualTo(json("[]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "['a,b']", "['']", "['a','b','c']"})
    void replaceABeansValues(String tags) {
      String form =
          "{'note':null,'tags':%s,'more':[{'note':'n','tags':['t'],'more':[]}]}".formatted(tags);
      assertThat(props(visitor.submit("POST", "/echo/settings", form)).get("settings"))
          .isEqualTo(json(form));
    }

    @Test
    void giveRequestParametersAndBodies() {
      assertThat(props(visitor.submit("POST", "/echo/parameters?q=x", "{'ids':[1,2]}")).get("ids"))
          .isEqualTo(json("[1,2]"));
      assertThat(
              props(visitor.submit("POST", "/strict/body", "{'name':'Bo'}")).get("name").asText())
          .isEqualTo("Bo");
    }

    @Test
    void withErrorsGoBackToTheirPage() {
      HttpResponse<String> refused =
          visitor.submit(
              "PUT",
              "/contacts",
              "{'name':'','phones':[{'number':''}],'tags':['typed']}",
              "Referer",
              "http://127.0.0.1:" + app.port() + "/contacts/new?step=2",
              "Accept-Language",
              "de");
      assertThat(refused.statusCode()).isEqualTo(303);
      HttpResponse<String> back = visitor.follow(refused);
      assertThat(page(back).get("url").asText()).isEqualTo("/contacts/new?step=2");
      assertThat(props(back).get("cities")).isEqualTo(json("['Bern']"));
      assertThat(props(back).get("errors"))
          .isEqualTo(
              json("{'name':'Gib einen Namen an'," + "'phones.0.number':'darf nicht leer sein'}"));
      assertThat(back.body()).doesNotContain("typed");
      assertThat(props(visitor.follow(refused)).get("errors")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"'99999999999999999999'", "99999999999999999999", "1e999", "'x9999'"})
    void withABadNumberGetAnErrorThatDoesNotRepeatIt(String age) {
      HttpResponse<String> back =
          visitor.follow(
              visitor.submit(
                  "POST", "/contacts", "{'name':'Ada','age':" + age + "}", FROM, "/contacts/new"));
      assertThat(props(back).get("errors")).isEqualTo(json("{'age':'is not valid'}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/contacts", "/strict/form", "/strict/body", "/strict/1"})
    void putTheirErrorsInTheBag(String path) {
      String[] bag = {"X-Inertia-Error-Bag", "edit", FROM, "/contacts/new"};
      assertThat(
              props(visitor.follow(visitor.submit("POST", path, "{'name':''}", bag), bag))
                  .get("errors"))
          .isEqualTo(json("{'edit':{'name':'Give a name'}}"));
    }

    @ParameterizedTest
    @CsvSource({
      "Referer, https://other.example/contacts/new",
      "Referer, http://127.0.0.1@other.example/",
      "Referer, http://127.0.0.1//other.example",
      FROM + ", //other.example",
      FROM + ", /\\other.example",
      FROM + ", https://other.example"
    })
    void areNeverSentToAnotherSite(String header, String value) {
      HttpResponse<String> response =
          visitor.submit("POST", "/contacts", "{'name':'','tags':['typed']}", header, value);
      assertThat(response.statusCode()).isEqualTo(200);
      assertThat(props(response).at("/errors/name").asText()).isEqualTo("Give a name");
      assertThat(response.body()).doesNotContain("typed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/contacts", "/strict/form", "/strict/body", "/strict/1"})
    void areValidatedWithoutTheirHandler(String path) {
      int saved = PagesApplication.SAVED.get();
      HttpResponse<String> bad = visitor.validate(path, "{'name':''}");
      assertThat(bad.statusCode()).isEqualTo(422);
      assertThat(header(bad, "Precognition")).isEqualTo("true");
      assertThat(Visitor.parse(bad.body()).at("/errors/name/0").asText()).isEqualTo("Give a name");
      for (HttpResponse<String> good :
          List.of(
              visitor.validate(path, "{'name':'Ada'}"),
              visitor.validate(path, "{'name':''}", "Precognition-Validate-Only", "age"))) {
        assertThat(good.statusCode()).isEqualTo(204);
        assertThat(header(good, "Precognition-Success")).isEqualTo("true");
      }
      assertThat(PagesApplication.SAVED).hasValue(saved);
    }

    @Test
    void thatAreMalformedOrTooLargeAreRefused() {
      assertThat(status("/echo", "{'name':")).isEqualTo(400);
      assertThat(status("/echo", "{'a':" + "[".repeat(5000))).isEqualTo(400);
      assertThat(status("/echo", "{'name':{'a':1}}")).isEqualTo(400);
      assertThat(status("/echo", "{'phones':{'2000000000':{'number':'1'}}}")).isEqualTo(400);
      assertThat(status("/echo/settings", "{'more':{'300':{'note':'1'}}}")).isEqualTo(400);
      assertThat(status("/echo", "{'phones':[" + "{'number':1},".repeat(9000) + "{}]}"))
          .isEqualTo(413);
      assertThat(status("/echo", "{'name':'" + "x".repeat(210_000) + "'}")).isEqualTo(413);
    }

    private int status(String path, String json) {
      return visitor.submit("POST", path, json).statusCode();
    }
  }

  @Nested
  class Security {
    private HttpResponse<String> logIn() {
      return visitor.submit("POST", "/login", "{'username':'ada','password':'engine'}");
    }

    @Test
    void aLoginLeadsOnToThePageThatNeededItAndAPostWorksAtOnce() {
      assertThat(page(visitor.follow(visitor.visit("/private/home"))).get("component").asText())
          .isEqualTo("Login");
      JsonNode home = page(visitor.follow(logIn()));
      assertThat(home.get("url").asText()).startsWith("/private/home");
      assertThat(home.at("/props/user").asText()).isEqualTo("ada");
      assertThat(visitor.submit("POST", "/contacts", "{'name':'Ada'}").statusCode()).isEqualTo(302);
    }

    @Test
    void theKindOfVisitBeforeALoginDoesNotDecideTheOneAfter() {
      visitor.open("/private/home");
      visitor.visit("/login");
      assertThat(header(visitor.follow(logIn()), "X-Inertia")).isEqualTo("true");
    }

    @Test
    void aPostWithoutTheSessionsTokenIsRefused() {
      int saved = PagesApplication.SAVED.get();
      Visitor other = new Visitor(app);
      other.visit("/");
      visitor.cookies.put("XSRF-TOKEN", other.cookies.get("XSRF-TOKEN"));
      assertThat(visitor.submit("POST", "/contacts", "{'name':'Ada'}", FROM, "/").statusCode())
          .isEqualTo(403);
      visitor.cookies.remove("XSRF-TOKEN");
      assertThat(visitor.submit("POST", "/contacts", "{'name':'Ada'}", FROM, "/").statusCode())
          .isEqualTo(403);
      // The cookie alone is what a form on another site would send.
      assertThat(other.send(app.request("/contacts?name=Ada").DELETE()).statusCode())
          .isEqualTo(403);
      assertThat(PagesApplication.SAVED).hasValue(saved);
    }

    @Test
    void anExpiredSessionLeadsToTheLogin() {
      visitor.follow(logIn());
      visitor.visit("/forget");
      HttpResponse<String> refused =
          visitor.submit("PUT", "/contacts", "{'name':'Ada'}", FROM, "/private/new");
      assertThat(page(visitor.follow(visitor.follow(refused))).get("component").asText())
          .isEqualTo("Login");
    }

    @Test
    void anExpiredSessionOnAPublicFormIsAnErrorAndTheNextTryWorks() {
      visitor.visit("/forget");
      HttpResponse<String> refused =
          visitor.submit("POST", "/contacts", "{'name':'Ada'}", FROM, "/contacts/new");
      assertThat(props(visitor.follow(refused)).at("/errors/session").asText()).contains("expired");
      assertThat(visitor.submit("POST", "/contacts", "{'name':'Ada'}").statusCode()).isEqualTo(302);
    }

    @Test
    void passwordsAreNeverWritten() {
      visitor.follow(logIn());
      HttpResponse<String> response = visitor.visit("/private/me");
      assertThat(props(response).at("/details/username").asText()).isEqualTo("bob");
      assertThat(response.body())
          .doesNotContain("\"password\"", "\"credentials\"", "$2a$hash", "engine");
    }
  }
}
