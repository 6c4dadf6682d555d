import a from 'closed/secret.png';
