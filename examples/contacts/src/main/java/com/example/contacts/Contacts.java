package com.example.contacts;

import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.repository.CrudRepository;

interface Contacts extends CrudRepository<Contact, Long> {
  Page<Contact> findByNameContainsOrCompanyContainsAllIgnoreCaseOrderByName(
      String name, String company, Pageable page);

  List<Contact> findByCompanyAndIdNotOrderByName(String company, long id);
}
