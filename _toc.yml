format: jb-book
root: book/index
parts:
  - caption: Machines
    chapters:
      - file: book/hook-block/index
  - caption: Guide
    chapters:
      - glob: book/guide/*
