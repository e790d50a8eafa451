site_name: swo
site_description: Squeaky Wheel Optimization for Python
site_dir: build/site
theme: readthedocs
validation:
  omitted_files: warn
  anchors: warn
nav:
  - First steps: index.md
  - Colouring: coloring.md
  - Production lines:
      - Tutorial: tutorial.md
      - Scheduling: scheduling.md
      - Tables: tables.md
  - Projects: projects.md
  - Write your own domain: custom-domains.md
  - Explanations and pictures: reports.md
  - Threads and clusters: parallel.md
  - Reference:
      - API: api.md
      - Command line: command-line.md
      - Formats: formats.md
  - How it works:
      - Colouring: algorithms/coloring.md
      - Production lines: algorithms/lines.md
  - Benchmarks: benchmarks.md
  - The paper, reproduced: paper.md
  - Architecture: architecture.md
