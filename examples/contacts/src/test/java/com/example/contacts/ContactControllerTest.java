package com.example.contacts;

import static dev.babelbridge.spring.PageMatchers.inertiaFrom;
import static dev.babelbridge.spring.PageMatchers.page;
import static org.hamcrest.Matchers.containsString;
import static org.mockito.BDDMockito.given;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.http.MediaType;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest(ContactController.class)
@WithMockUser
class ContactControllerTest {
  @Autowired MockMvc mvc;
  @MockitoBean Contacts contacts;
  @MockitoBean Photos photos;

  @Test
  void showsAContact() throws Exception {
    given(contacts.findById(1L))
        .willReturn(Optional.of(new Contact(1L, "Ada", "ada@example.com", "", null, null)));

    mvc.perform(get("/contacts/1"))
        .andExpect(page().component("Contacts/Show"))
        .andExpect(page().prop("contact.name", "Ada"))
        .andExpect(page().noProp("colleagues"))
        .andExpect(content().string(containsString(">Ada</h1>")));
  }

  @Test
  void refusesABadAddress() throws Exception {
    mvc.perform(
            post("/contacts")
                .with(inertiaFrom("/contacts/new"))
                .with(csrf())
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"name\": \"Ada\", \"email\": \"ada\", \"company\": \"\"}"))
        .andExpect(page().errors("email"))
        .andExpect(page().error("email", "This is not an email address."));
  }
}
