arena: {num_rows: 1, num_cols: 2}
patterns:
  - {name: copied, pat: sixteen_levels.pat}
  - {name: stripes, levels: 2, rate: 10, grating: {period: 4 px}}
