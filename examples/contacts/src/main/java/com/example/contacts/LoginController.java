package com.example.contacts;

import dev.babelbridge.inertia.ReactPage;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Shows the form. Spring Security takes what it posts. */
@Controller
class LoginController {
  @ReactPage("Login")
  record Login(boolean failed) {}

  @GetMapping("/login")
  Login login(@RequestParam(required = false) @Nullable String error) {
    return new Login(error != null);
  }
}
