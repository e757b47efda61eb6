const urls = import.meta.glob<string>("../traces/*.rep.gz", {
  query: "?url",
  import: "default",
  eager: true,
});

const PROGRAMS = {
  sqlite: "SQLite, indexing a table",
  python: "Python, a JSON round trip",
  perl: "Perl, building a word index",
  cc1: "GCC, compiling a file",
  git: "Git, writing a log",
};

export const BUNDLED = Object.entries(PROGRAMS).map(([name, label]) => ({
  name,
  label,
  url: new URL(urls[`../traces/${name}.rep.gz`], location.href).href,
}));
