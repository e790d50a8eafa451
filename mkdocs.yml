site_name: swo
site_description: Squeaky Wheel Optimization for Python
site_dir: build/site
theme: readthedocs
validation:
  omitted_files: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            allow_inspection: false  # Only the source is read, so the manual builds without a compiler.
            docstring_section_style: list
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_bases: false
            show_root_heading: true
            show_source: false
nav:
  - First steps: index.md
  - Concepts: concepts.md
  - Guides:
      - From a spreadsheet to a Gantt chart: tutorial.md
      - Production lines: scheduling.md
      - Shops: shops.md
      - Windows and earliness: windows.md
      - Projects: projects.md
      - Replanning: replanning.md
      - Tables: tables.md
      - A factory's tables: factory-tables.md
      - A project's tables: project-tables.md
      - Colouring: coloring.md
      - Write your own domain: custom-domains.md
      - Explanations and pictures: reports.md
      - Threads and clusters: parallel.md
  - Worked examples:
      - Scheduling: examples/scheduling.md
      - Colouring: examples/coloring.md
      - Bin packing: examples/bin-packing.md
  - Reference:
      - API: api.md
      - Command line: command-line.md
      - Formats: formats.md
  - How it works:
      - The cycle: algorithms/cycle.md
      - Colouring: algorithms/coloring.md
      - Production lines: algorithms/lines.md
      - Shops: algorithms/shops.md
      - Projects: algorithms/projects.md
      - Replanning: algorithms/replanning.md
      - Architecture: architecture.md
  - Benchmarks: benchmarks.md
  - The paper, reproduced: paper.md
