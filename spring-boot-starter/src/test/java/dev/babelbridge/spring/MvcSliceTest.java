package dev.babelbridge.spring;

import static dev.babelbridge.spring.PageMatchers.inertia;
import static dev.babelbridge.spring.PageMatchers.inertiaFrom;
import static dev.babelbridge.spring.PageMatchers.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.servlet.ModelAndView;

@WebMvcTest(properties = {"logging.level.root=off", "spring.main.banner-mode=off"})
class MvcSliceTest {
  @Autowired private MockMvc mvc;

  @Controller
  @SpringBootConfiguration
  static class Application {
    @Bean
    SecurityFilterChain open(HttpSecurity http) throws Exception {
      return http.csrf(csrf -> csrf.disable()).build();
    }

    @GetMapping("/{page}")
    ModelAndView show(@PathVariable String page) {
      return new ModelAndView(page, "name", "Ada").addObject("ids", List.of(1L, 2L));
    }

    @PostMapping("/")
    String save(PagesApplication.Name form, BindingResult result) {
      result.rejectValue("name", "taken", form.name() + " is taken");
      return "Contacts/Edit";
    }
  }

  @DynamicPropertySource
  static void bundle(DynamicPropertyRegistry properties) {
    properties.add("babel-bridge.bundle", () -> RunningApplication.pagesBundle().toString());
    properties.add("babel-bridge.contexts", () -> 1);
    properties.add("babel-bridge.timeout", () -> "3m");
  }

  @Test
  void rendersAndIsLoudAboutAFailure() throws Exception {
    ResultActions home = mvc.perform(get("/Home")).andExpect(page().prop("name", "Ada"));
    assertThat(home.andReturn().getResponse().getContentAsString()).contains("<h1>Hello Ada</h1>");
    assertThatThrownBy(() -> mvc.perform(get("/Throws"))).hasMessageContaining("window");
    assertThatThrownBy(() -> mvc.perform(get("/Hmoe"))).hasMessageContaining("nearest are Home");
  }

  @Test
  void matchersPassAndFail() throws Exception {
    ResultActions home =
        mvc.perform(get("/Home").with(inertia()))
            .andExpectAll(
                page().component("Home"),
                page().prop("ids", List.of(1, 2)),
                page().prop("ids.1", 2),
                page().hasProp("name"),
                page().noProp("age"),
                page().errors());
    for (ResultMatcher wrong :
        List.of(
            page().component("Login"),
            page().prop("name", "Bo"),
            page().prop("age", null),
            page().hasProp("age"),
            page().noProp("name"),
            page().errors("name"),
            page().error("name", "x"))) {
      assertThatThrownBy(() -> home.andExpect(wrong)).isInstanceOf(AssertionError.class);
    }
  }

  @Test
  void errorsAreFoundInThePageAndInTheRedirect() throws Exception {
    for (var client : List.of(inertia(), inertiaFrom("/Home"))) {
      mvc.perform(
              post("/")
                  .with(client)
                  .contentType(MediaType.APPLICATION_JSON)
                  .content("{\"name\":\"Bo\"}"))
          .andExpectAll(page().errors("name"), page().error("name", "Bo is taken"));
    }
  }
}
