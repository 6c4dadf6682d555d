// Written by the build, from the @ReactPage records. Edits here are lost.
declare module 'babel-bridge/pages' {
  /** Each page's props, by its name. */
  export interface Pages {
    'Contacts/Edit': EditContact;
    'Contacts/Index': ListContacts;
    'Contacts/Show': ShowContact;
    Login: Login;
  }

  export interface Contact {
    id: number | null;
    name: string;
    email: string;
    company: string;
    birthday: string | null;
    photoId: number | null;
  }

  export interface EditContact {
    contact: Contact | null;
  }

  export interface ListContacts {
    contacts: Contact[];
    search: string;
    page: number;
    pages: number;
  }

  export interface Login {
    failed: boolean;
  }

  export interface ShowContact {
    contact: Contact;
    colleagues?: Contact[];
  }
}
