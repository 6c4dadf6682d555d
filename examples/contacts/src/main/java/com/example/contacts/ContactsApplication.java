package com.example.contacts;

import dev.babelbridge.inertia.SharedProps;
import dev.babelbridge.spring.Jit;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

/** The login, the languages, and what every page gets. */
@SpringBootApplication
public class ContactsApplication implements WebMvcConfigurer {
  private static final String POLICY =
      "default-src 'self'; script-src 'nonce-{nonce}' 'strict-dynamic';"
          + " style-src 'self' 'nonce-{nonce}'; object-src 'none'; base-uri 'none'";

  public static void main(String[] args) {
    Jit.turnOn();
    SpringApplication.run(ContactsApplication.class, args);
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.authorizeHttpRequests(
            paths ->
                paths
                    .requestMatchers("/login", "/error", "/assets/**", "/favicon.svg")
                    .permitAll()
                    .anyRequest()
                    .authenticated())
        .formLogin(login -> login.loginPage("/login"))
        .headers(headers -> headers.contentSecurityPolicy(csp -> csp.policyDirectives(POLICY)))
        .build();
  }

  @Bean
  SharedProps shared() {
    return request ->
        Map.of(
            "user", request.user(),
            "locale", request.locale().toLanguageTag(),
            "messages", request.messages("ui."));
  }

  @Bean
  LocaleResolver localeResolver() {
    return new CookieLocaleResolver("lang");
  }

  @Override
  public void addInterceptors(InterceptorRegistry interceptors) {
    LocaleChangeInterceptor language = new LocaleChangeInterceptor();
    language.setParamName("lang");
    language.setIgnoreInvalidLocale(true);
    interceptors.addInterceptor(language);
  }

  @Override
  public void addViewControllers(ViewControllerRegistry views) {
    views.addRedirectViewController("/", "/contacts");
  }
}
