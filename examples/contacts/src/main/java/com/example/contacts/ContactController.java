package com.example.contacts;

import dev.babelbridge.inertia.Prop;
import dev.babelbridge.inertia.Props;
import dev.babelbridge.inertia.ReactPage;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
@RequestMapping("/contacts")
class ContactController {
  @ReactPage("Contacts/Index")
  record ListContacts(List<Contact> contacts, String search, int page, int pages) {}

  @ReactPage("Contacts/Show")
  record ShowContact(Contact contact, Prop<List<Contact>> colleagues) {}

  @ReactPage("Contacts/Edit")
  record EditContact(@Nullable Contact contact) {}

  record ContactForm(
      @NotBlank @Size(max = 80) String name,
      @NotBlank @Email @Size(max = 120) String email,
      @NotNull @Size(max = 80) String company,
      @Past @Nullable LocalDate birthday,
      @Nullable MultipartFile photo) {}

  private static final int PAGE_SIZE = 8;

  private final Contacts contacts;
  private final Photos photos;

  ContactController(Contacts contacts, Photos photos) {
    this.contacts = contacts;
    this.photos = photos;
  }

  @GetMapping
  ListContacts list(
      @RequestParam(defaultValue = "") String search, @RequestParam(defaultValue = "1") int page) {
    Page<Contact> found =
        contacts.findByNameContainsOrCompanyContainsAllIgnoreCaseOrderByName(
            search, search, PageRequest.of(Math.max(page, 1) - 1, PAGE_SIZE));
    return new ListContacts(
        found.getContent(), search, found.getNumber() + 1, found.getTotalPages());
  }

  @GetMapping("/{id}")
  ShowContact show(@PathVariable long id) {
    Contact contact = find(id);
    return new ShowContact(
        contact,
        Props.deferred(() -> contacts.findByCompanyAndIdNotOrderByName(contact.company(), id)));
  }

  @GetMapping({"/new", "/{id}/edit"})
  EditContact edit(@PathVariable(required = false) @Nullable Long id) {
    return new EditContact(id == null ? null : find(id));
  }

  @PostMapping({"", "/{id}"})
  String save(
      @PathVariable(required = false) @Nullable Long id,
      @Valid ContactForm form,
      BindingResult result,
      RedirectAttributes next)
      throws IOException {
    MultipartFile photo = form.photo() == null || form.photo().isEmpty() ? null : form.photo();
    if (photo != null && !Photos.accepts(photo)) {
      result.rejectValue("photo", "notAnImage");
    }
    if (result.hasErrors()) {
      return "Contacts/Edit";
    }
    Long photoId = id == null ? null : find(id).photoId();
    if (photo != null) {
      photoId = photos.add(photo);
    }
    Contact saved =
        contacts.save(
            new Contact(id, form.name(), form.email(), form.company(), form.birthday(), photoId));
    next.addFlashAttribute("notice", "saved");
    return "redirect:/contacts/" + saved.id();
  }

  @DeleteMapping("/{id}")
  String delete(@PathVariable long id, RedirectAttributes next) {
    contacts.delete(find(id));
    next.addFlashAttribute("notice", "deleted");
    return "redirect:/contacts";
  }

  private Contact find(long id) {
    return contacts
        .findById(id)
        .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }
}
