packages:
  - packages/*
  - apps/*
  - tests
engineStrict: true
ignoredBuiltDependencies:
  - esbuild
  - koffi
