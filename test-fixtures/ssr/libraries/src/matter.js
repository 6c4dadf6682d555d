import matter from 'gray-matter';

export default () => matter('---\ntitle: Spring sale\n---\nAll prints').data.title;
